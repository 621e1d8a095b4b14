import { useEffect, useState, type ComponentType, type ReactNode } from 'react';

/**
 * A component whose code is fetched when it is first shown. React's own `lazy` suspends, and React
 * then keeps the gap on screen for 300 ms, however soon the code comes.
 */
export function lazy<P extends object>(
  load: () => Promise<{ default: ComponentType<P> }>,
): ComponentType<P> {
  let loaded: { default: ComponentType<P> } | undefined;
  return function Lazy(props: P): ReactNode {
    const [module, setModule] = useState(loaded);
    const [failure, setFailure] = useState<{ cause: unknown }>();
    useEffect(() => {
      load().then(
        (arrived) => setModule((loaded = arrived)),
        (cause: unknown) => setFailure({ cause }),
      );
    }, []);
    if (failure) throw failure.cause;
    return module && <module.default {...props} />;
  };
}
