import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/components.css";
import { render } from "preact";
import { App } from "./shell/app.js";
import { keepOffline } from "./shell/offline.js";

render(<App />, document.body.appendChild(document.createElement("div")));
keepOffline();
