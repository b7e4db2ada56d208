import { Field, Textarea } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";

/** Copies the text, and shows it selected as well, since Excel on the web can block the clipboard. */
export function CopyBox({ label, text }: { label: string; text: string }): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null);
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    box.current?.focus();
    box.current?.setSelectionRange(0, text.length, "backward");
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => setCopied(true),
        () => setCopied(false),
      );
  }, [text]);
  return (
    <Field label={label} hint={isCopied ? "Copied." : "Press Ctrl+C, or ⌘C on a Mac, to copy it."}>
      <Textarea ref={box} value={text} readOnly rows={8} resize="vertical" size="small" />
    </Field>
  );
}
