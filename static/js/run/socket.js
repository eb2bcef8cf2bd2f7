// A run's websocket, opened again whenever it drops or falls silent.

const GONE = 4404;
const SILENCE_MS = 15000;
const FIRST_RETRY_MS = 300;
const LONGEST_RETRY_MS = 4000;

export function watch(path, { onUpdate, onConnection }) {
  let retry = FIRST_RETRY_MS;

  function connect() {
    const socket = new WebSocket(`${location.origin.replace("http", "ws")}${path}`);
    let silence = setTimeout(lose, SILENCE_MS);

    function lose({ code } = {}) {
      clearTimeout(silence);
      socket.onmessage = socket.onclose = null;
      socket.close();
      onConnection(code === GONE ? "gone" : "lost");
      if (code !== GONE) setTimeout(connect, retry);
      retry = Math.min(2 * retry, LONGEST_RETRY_MS);
    }

    socket.onclose = lose;
    socket.onmessage = ({ data }) => {
      clearTimeout(silence);
      silence = setTimeout(lose, SILENCE_MS);
      if (retry !== FIRST_RETRY_MS) onConnection("open");
      retry = FIRST_RETRY_MS;
      const message = JSON.parse(data);
      if (message.run) onUpdate(message);
    };
  }

  connect();
}
