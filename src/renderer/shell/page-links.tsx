import { useLocked } from '@renderer/state/lock';
import { pageHref, type Route } from '@renderer/state/route';
import type { ReactNode } from 'react';
import type { PageGroup } from './screen-types';
import { SITE_PAGES } from './screens';
import classes from './shell.module.css';

const HEADINGS: Readonly<Record<PageGroup, string | undefined>> = {
  watch: 'Watch',
  commission: 'Commission',
  edit: 'Edit',
  app: undefined,
};

export function PageLinks({ route }: { readonly route: Route }): ReactNode {
  const locked = useLocked();
  const shown = SITE_PAGES.filter(({ engineerOnly }) => !(locked && engineerOnly));
  return (
    <div className={classes.pages}>
      {[...Map.groupBy(shown, ({ group }) => group)].map(([group, pages]) => (
        <div key={group} data-group={group}>
          {HEADINGS[group] && <div className={classes.heading}>{HEADINGS[group]}</div>}
          {pages.map(({ id, label, icon: Symbol }) => (
            <a
              key={id}
              className={classes.link}
              href={pageHref(id)}
              aria-current={route.kind === 'page' && route.id === id ? 'page' : undefined}
            >
              <Symbol size={16} aria-hidden />
              <span className={classes.name}>{label}</span>
            </a>
          ))}
        </div>
      ))}
    </div>
  );
}
