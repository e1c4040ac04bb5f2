import { host } from "./host";
import { createOperations } from "./operations";
import { READY, type Request } from "./protocol";

const send = host(createOperations(), (reply) => self.postMessage(reply));
self.onmessage = (event: MessageEvent<Request>) => send(event.data);
self.postMessage(READY);
