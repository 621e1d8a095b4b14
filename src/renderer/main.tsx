import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './theme/global.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { setBridge } from './api/client';
import { connectBridge } from './bridge/connect';
import { collectTrends } from './features/trend/live-points';
import { App } from './shell/app';
import { followSite } from './state/site';

setBridge(connectBridge());
void followSite();
collectTrends();

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root.');
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
