// A player tells the page how tall it must be to show its step with no scroll bar.
function askForRoom() {
  if (document.fullscreenElement) return;
  const panel = document.querySelector("aside");
  const height = document.documentElement.scrollHeight + panel.scrollHeight - panel.clientHeight;
  if (height > innerHeight) parent.postMessage({ height }, "*");
}
new MutationObserver(askForRoom).observe(document.body, { childList: true, subtree: true });
addEventListener("resize", askForRoom);
addEventListener("message", askForRoom);
askForRoom();
