import { Button } from '@mantine/core';
import { call } from '@renderer/api/client';
import { Notice } from '@renderer/ui/notice';
import { attempt } from '@renderer/ui/notify';
import type { ReactNode } from 'react';
import { useLastHolding } from './use-units';

/** Stays from a unit's first download until the user has seen the right time on its panel. */
export function TimeCheck({ deviceId }: { readonly deviceId: string }): ReactNode {
  const text = useLastHolding(deviceId)?.timeCheck;
  if (!text) return null;
  const confirm = (): void =>
    attempt('The check was not recorded', () => call('recipes.confirmTime', { deviceId }));
  const button = (
    <Button size="xs" variant="default" onClick={confirm}>
      The panel agrees
    </Button>
  );
  return (
    <Notice tone="warning" actions={button}>
      {text}
    </Notice>
  );
}
