import { Button } from '@mantine/core';
import { bridge } from '@renderer/api/client';
import { offerBlob, saveBlob } from '@renderer/api/files';
import { Notice } from '@renderer/ui/notice';
import { attempt } from '@renderer/ui/notify';
import { Page } from '@renderer/ui/page';
import { counted } from '@renderer/ui/words';
import type { Report } from '@shared/api/report';
import { useRef, type ReactNode } from 'react';
import { useReport } from './report-store';

const FRAME = { flex: 1, border: '1px solid var(--ld-border)', borderRadius: 6 } as const;

export function ReportPreview({ report }: { readonly report: Report }): ReactNode {
  const { fileName, html, warnings } = report;
  const frame = useRef<HTMLIFrameElement>(null);
  const save = (work: (blob: Blob) => Promise<unknown>): void =>
    attempt('The report was not saved', () => work(new Blob([html])));
  const savePdf = (): void =>
    save(async (blob) => bridge().savePdf?.(await offerBlob(fileName, blob)));
  return (
    <Page
      title="Report"
      description="It shows the devices as they were when it was made. Loopdesk does not keep it, so save it."
      actions={
        <>
          <Button variant="default" onClick={() => useReport.setState({ report: undefined })}>
            Back
          </Button>
          {bridge().savePdf ? (
            <Button variant="default" onClick={savePdf}>
              Save as PDF…
            </Button>
          ) : (
            <Button variant="default" onClick={() => frame.current?.contentWindow?.print()}>
              Print…
            </Button>
          )}
          <Button onClick={() => save((blob) => saveBlob(fileName, blob))}>Save as HTML…</Button>
        </>
      }
    >
      {warnings.length > 0 && (
        <Notice tone="warning">
          The first page lists {counted(warnings.length, 'open point')}. Read it before you sign.
        </Notice>
      )}
      {/* The report's own content security policy lets no script run in it. */}
      <iframe ref={frame} title="The report" srcDoc={html} style={FRAME} />
    </Page>
  );
}
