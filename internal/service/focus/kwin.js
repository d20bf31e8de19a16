// KWin runs this for Deskglyph, after a line that defines job. KWin 5 says "client" where KWin 6 says "window".
var isSix = typeof workspace.windowList === "function";

function isApplication(w) {
    return w && !w.desktopWindow && !w.dock && !w.popupWindow && !w.notification && !w.onScreenDisplay;
}

function tell(windows) {
    var described = windows.filter(isApplication).map(function (w) {
        return { id: String(w.internalId), class: String(w.resourceClass), pid: w.pid };
    });
    callDBus(job.bus, job.path, job.interface, "Tell", JSON.stringify(described));
}

if (job.follow) {
    (isSix ? workspace.windowActivated : workspace.clientActivated).connect(function (w) { tell([w]); });
    tell([isSix ? workspace.activeWindow : workspace.activeClient]);
} else {
    var all = Array.prototype.slice.call(isSix ? workspace.windowList() : workspace.clientList());
    tell(all);
    all.forEach(function (w) {
        if (job.close && job.close.indexOf(String(w.internalId)) >= 0) {
            w.closeWindow();
        }
    });
}
