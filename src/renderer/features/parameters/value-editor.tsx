import { Button, Checkbox, Popover, Select, Stack, TextInput } from '@mantine/core';
import type { ChoiceParameter, FlagsParameter, Parameter } from '@shared/devices/parameter';
import { isFlagSet, withFlag } from '@shared/values/resolve';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';

interface EditorProps<P = Parameter> {
  readonly parameter: P;
  readonly initial: string;
  /** The user began by typing this, so it is not selected. */
  readonly typed: boolean;
  /** Without a text, the edit is given up. */
  readonly onDone: (text?: string) => void;
}

/** A list this long is quicker to search than to scroll. */
const MANY_CHOICES = 12;

function TextEditor({ parameter, initial, typed, onDone }: EditorProps): ReactNode {
  const [text, setText] = useState(initial);
  return (
    <TextInput
      size="xs"
      w="100%"
      autoFocus
      autoComplete="off"
      maxLength={200}
      aria-label={parameter.name}
      value={text}
      onFocus={(event) => typed || event.currentTarget.select()}
      onChange={(event) => setText(event.currentTarget.value)}
      onBlur={() => onDone(text)}
      onKeyDown={(event) => event.key === 'Enter' && onDone(text)}
    />
  );
}

function ChoiceEditor({ parameter, initial, onDone }: EditorProps<ChoiceParameter>): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  // Only a list that is opened as by a click starts the arrow keys at the present choice.
  useEffect(() => {
    input.current?.focus();
    const frame = requestAnimationFrame(() => input.current?.click());
    return () => cancelAnimationFrame(frame);
  }, []);
  const data = Object.entries(parameter.choices).map(([value, label]) => ({ value, label }));
  return (
    <Select
      size="xs"
      w="100%"
      ref={input}
      searchable={data.length > MANY_CHOICES}
      nothingFoundMessage="No such choice"
      aria-label={parameter.name}
      comboboxProps={{ width: 'max-content', position: 'bottom-start', shadow: 'md' }}
      styles={{ dropdown: { minWidth: 200 } }}
      withScrollArea={false}
      maxDropdownHeight={280}
      data={data}
      value={initial || null}
      onFocus={(event) => event.currentTarget.select()}
      onOptionSubmit={onDone}
      onBlur={() => onDone()}
    />
  );
}

function FlagsEditor({ parameter, initial, onDone }: EditorProps<FlagsParameter>): ReactNode {
  const { bits, radix, name } = parameter;
  const [raw, setRaw] = useState(Number(initial));
  return (
    <Popover opened trapFocus position="bottom-start" shadow="md" onDismiss={() => onDone()}>
      <Popover.Target>
        <Button size="compact-xs" variant="default" aria-label={name}>
          Pick the flags
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap={6}>
          {Object.entries(bits).map(([bit, label]) => (
            <Checkbox
              key={bit}
              label={label}
              checked={isFlagSet(raw, Number(bit), radix)}
              onChange={(event) =>
                setRaw(withFlag(raw, Number(bit), event.currentTarget.checked, radix))
              }
            />
          ))}
          <Button size="xs" mt={4} onClick={() => onDone(String(raw))}>
            Done
          </Button>
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

/** The editor that suits the parameter's kind. It reports once: Enter keeps, Escape gives up. */
export function ValueEditor({ parameter, onDone, ...rest }: EditorProps): ReactNode {
  const ended = useRef(false);
  const end = (text?: string): void => {
    if (ended.current) return;
    ended.current = true;
    onDone(text);
  };
  const giveUp = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') end();
  };
  const props = { ...rest, onDone: end };
  return (
    <div style={{ flex: 1 }} onKeyDown={giveUp} onClick={(event) => event.stopPropagation()}>
      {parameter.kind === 'choice' ? (
        <ChoiceEditor parameter={parameter} {...props} />
      ) : parameter.kind === 'flags' ? (
        <FlagsEditor parameter={parameter} {...props} />
      ) : (
        <TextEditor parameter={parameter} {...props} />
      )}
    </div>
  );
}
