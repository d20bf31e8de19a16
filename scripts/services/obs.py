"""Checks the OBS keys against a real OBS under Xvfb."""

import base64
import hashlib
import json
import socket
import subprocess

import websocket
from PIL import ImageStat

from .bench import PATIENCE, Bench, kill, until

PORT, PASSWORD = 4466, "not the usual; #1"
SETTINGS = {
    "global.ini": f"[General]\nFirstRun=true\n[BasicWindow]\nPreviewEnabled=false\n[OBSWebSocket]\nFirstLoad=false\n"
                  f"ServerEnabled=true\nServerPort={PORT}\nAuthRequired=true\nServerPassword={PASSWORD}\n",
    "basic/profiles/Untitled/basic.ini": "[General]\nName=Untitled\n[Video]\nBaseCX=160\nBaseCY=90\nOutputCX=160\nOutputCY=90\nFPSCommon=10\n",
    # OBS saves its scenes only now and then, so they are written here to outlast a kill.
    "basic/scenes/Untitled.json": json.dumps({
        "name": "Untitled", "current_scene": "Intro", "current_program_scene": "Intro",
        "scene_order": [{"name": "Intro"}, {"name": "Game"}],
        "sources": [{"id": "scene", "name": "Intro", "settings": {"items": []}}, {"id": "scene", "name": "Game", "settings": {"items": []}}],
    }),
}
KEYS = {"Intro": 1, "Game": 2}


def digest(text: str) -> str:
    return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def ask(request: str, **data: object) -> dict:
    """Sends one request as another program would, and returns the answer's data."""
    server = websocket.create_connection(f"ws://127.0.0.1:{PORT}", socket=socket.create_connection(("127.0.0.1", PORT), PATIENCE))
    try:
        auth = json.loads(server.recv())["d"]["authentication"]
        proof = digest(digest(PASSWORD + auth["salt"]) + auth["challenge"])
        server.send(json.dumps({"op": 1, "d": {"rpcVersion": 1, "authentication": proof, "eventSubscriptions": 0}}))
        server.recv()
        server.send(json.dumps({"op": 6, "d": {"requestType": request, "requestId": "1", "requestData": data}}))
        answer = json.loads(server.recv())["d"]
    finally:
        server.close()
    assert answer["requestStatus"]["result"], answer
    return answer.get("responseData") or {}


def program() -> str:
    return ask("GetCurrentProgramScene")["currentProgramSceneName"]


def start_display(bench: Bench) -> str:
    """Its socket is abstract only, and so private to the namespace: one in /tmp could replace the user's own."""
    bench.start("xvfb", *"Xvfb :90 -nolock -nolisten tcp -nolisten unix -noreset -screen 0 800x600x24".split())

    def is_listening() -> bool:
        with socket.socket(socket.AF_UNIX) as probe:
            return probe.connect_ex("\0/tmp/.X11-unix/X90") == 0

    until("Xvfb listens", is_listening)
    return ":90"


def start_obs(bench: Bench, display: str) -> subprocess.Popen:
    """From version 30 OBS would ask about safe mode after a kill, unless told not to."""
    words = "obs --multi --disable-missing-files-check --disable-shutdown-check".split()
    return bench.start("obs", *words, DISPLAY=display, LIBGL_ALWAYS_SOFTWARE="1")


def is_on_air(bench: Bench, scene: str) -> bool:
    red, green, _ = ImageStat.Stat(bench.shot(KEYS[scene])).median
    return red > 150 and red > 2 * green


def wait_on_air(bench: Bench, scene: str) -> None:
    until(f"only the key of {scene} is red", lambda: all(is_on_air(bench, name) == (name == scene) for name in KEYS))


def brightness(bench: Bench, scene: str) -> float:
    return sum(ImageStat.Stat(bench.shot(KEYS[scene])).median)


def check(bench: Bench) -> None:
    for name, text in SETTINGS.items():
        path = bench.work / ".config/obs-studio" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    display = start_display(bench)
    obs = start_obs(bench, display)
    bench.start_app()

    bench.step("the keys find OBS by its own settings")
    for scene, key in KEYS.items():
        bench.command("key", "set", key, "--action", "obs.scene", "--set", f"scene={scene}")
    wait_on_air(bench, "Intro")

    bench.step("a key switches the scene")
    bench.press(KEYS["Game"])
    until("OBS shows Game", lambda: program() == "Game")
    wait_on_air(bench, "Game")

    bench.step("the keys show a change made elsewhere")
    ask("SetCurrentProgramScene", sceneName="Intro")
    wait_on_air(bench, "Intro")

    bench.step("the keys dim when OBS is killed")
    idle = brightness(bench, "Game")
    kill(obs)
    until("both keys are dim", lambda: not is_on_air(bench, "Intro") and brightness(bench, "Game") < idle * 0.7)

    bench.step("the keys are back after a restart")
    start_obs(bench, display)
    until("a key is red again", lambda: any(is_on_air(bench, scene) for scene in KEYS))
    wait_on_air(bench, program())
    other = next(scene for scene in KEYS if scene != program())
    bench.press(KEYS[other])
    until(f"OBS shows {other}", lambda: program() == other)
    wait_on_air(bench, other)
