import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { openFiles, openText } from "./source.js";

export function ChooseFiles(): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class="primary" onClick={() => input.current?.click()}>
        Choose files
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          void openFiles(currentTarget.files ?? []);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

/** Takes files that are dropped, and files or rows that are pasted, anywhere on the page. */
export function DropAnywhere(): JSX.Element | null {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onFiles = (type: "dragenter" | "dragleave" | "dragover" | "drop", by: number): void => {
      const handle = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        setDepth((before) => Math.max(0, before + by));
        if (type === "drop") void openFiles(event.dataTransfer.files);
      };
      addEventListener(type, handle, { signal });
    };
    onFiles("dragenter", 1);
    onFiles("dragleave", -1);
    onFiles("dragover", 0);
    onFiles("drop", -Infinity);
    const paste = ({ target, clipboardData }: ClipboardEvent): void => {
      if (!clipboardData || (target instanceof Element && target.closest("input, textarea")))
        return;
      // Spreadsheets put a picture of the cells beside their text.
      const text = clipboardData.getData("text/plain");
      if (text.trim().includes("\n")) void openText(text);
      else void openFiles(clipboardData.files);
    };
    addEventListener("paste", paste, { signal });
    return () => listening.abort();
  }, []);
  return depth > 0 ? <div class="drop-cover">Drop to open. Nothing is uploaded.</div> : null;
}
