import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import classes from './sheet.module.css';

interface CellEditorProps {
  readonly label: string;
  readonly start: string;
  /** Offered as a list. Without them the text is typed. */
  readonly choices: readonly string[] | undefined;
  /** `text` is `null` if the user backed out; `key` is the one that ended the edit, if any. */
  readonly onEnd: (text: string | null, key?: string) => void;
}

const ENDING_KEYS = ['Enter', 'Tab', 'Escape'];

function openList(list: HTMLSelectElement | null): void {
  list?.focus();
  // The list may only be opened while the click or key that asked for it is fresh.
  if (navigator.userActivation.isActive && list && 'showPicker' in list) list.showPicker();
}

export function CellEditor({ label, start, choices, onEnd }: CellEditorProps): ReactNode {
  const ended = useRef(false);
  const end = (text: string | null, key?: string): void => {
    if (ended.current) return;
    ended.current = true;
    onEnd(text, key);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement | HTMLSelectElement>): void => {
    event.stopPropagation();
    const leaves = !choices && (event.key === 'ArrowUp' || event.key === 'ArrowDown');
    if (event.nativeEvent.isComposing || !(leaves || ENDING_KEYS.includes(event.key))) return;
    event.preventDefault();
    const key = event.key === 'Tab' && event.shiftKey ? 'ArrowLeft' : event.key;
    end(key === 'Escape' ? null : event.currentTarget.value, key);
  };
  const common = { className: classes.editor, 'aria-label': label, defaultValue: start, onKeyDown };
  if (!choices) {
    return (
      <input
        {...common}
        autoFocus
        spellCheck={false}
        onBlur={(event) => end(event.currentTarget.value)}
      />
    );
  }
  return (
    <select
      {...common}
      ref={openList}
      onChange={(event) => end(event.currentTarget.value, 'Escape')}
      onBlur={() => end(null)}
    >
      {[...new Set([...choices, start])].map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}
