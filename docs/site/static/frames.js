// A player's frame grows when in_frame.js asks. It does not shrink again until the page's width
// changes, so that its buttons stay under the pointer.
{
  const frames = () => [...document.querySelectorAll(".player iframe")];
  addEventListener("message", ({ source, data }) => {
    const frame = frames().find((each) => each.contentWindow === source);
    if (frame) frame.style.height = `${data.height}px`;
  });
  // A player that loaded before this script has asked in vain, so it is told to ask again.
  for (const frame of frames()) frame.contentWindow?.postMessage("ready", "*");
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) for (const frame of frames()) frame.style.height = "";
    width = innerWidth;
  });
}
