import type { JSX } from "preact";

export default function Explore(): JSX.Element {
  return (
    <div class="page">
      <h1>Explore</h1>
    </div>
  );
}
