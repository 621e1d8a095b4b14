import type { MenuItemConstructorOptions } from 'electron';

export interface MenuActions {
  showHelp(): void;
  showDataFolder(): void;
}

export function menuTemplate(
  platform: NodeJS.Platform,
  isPackaged: boolean,
  actions: MenuActions,
): MenuItemConstructorOptions[] {
  const onMac = platform === 'darwin';
  const only = (when: boolean, item: MenuItemConstructorOptions): MenuItemConstructorOptions[] =>
    when ? [item] : [];
  return [
    ...only(onMac, { role: 'appMenu' }),
    {
      label: '&File',
      submenu: [
        { label: 'Show Data Folder', click: actions.showDataFolder },
        { type: 'separator' },
        { role: onMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'reload' },
        ...only(!isPackaged, { role: 'toggleDevTools' }),
        { type: 'separator' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { type: 'separator' },
        { role: 'togglefullscreen' },
      ],
    },
    ...only(onMac, { role: 'windowMenu' }),
    {
      role: 'help',
      submenu: [{ label: 'Help and Diagnostics', accelerator: 'F1', click: actions.showHelp }],
    },
  ];
}
