import { useEffect, useState, type ComponentType, type ReactNode } from 'react';

/** A browser remembers that a module failed to load, so only a reload fetches it again. */
export class NotLoaded extends Error {
  constructor(cause: unknown) {
    super('Its code could not be loaded. Check that Loopdesk is running, then reload.', { cause });
  }
}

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
    const [failure, setFailure] = useState<NotLoaded>();
    useEffect(() => {
      load().then(
        (arrived) => setModule((loaded = arrived)),
        (cause: unknown) => setFailure(new NotLoaded(cause)),
      );
    }, []);
    if (failure) throw failure;
    return module && <module.default {...props} />;
  };
}
