"""What a tab has asked of the server and been sent, read off its websocket, so that tests can wait on events."""

import json

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg


class Wire:
    """`scenes` holds the id of each stage's scene in the latest whole run, by the stage's kind.

    `keeper` is the keeper's latest scene, and `sent` the size of each message that went up the present socket.
    """

    def __init__(self, page):
        self.socket, self.messages, self.scenes, self._coming = None, 0, {}, {}
        self.asked = self.running = False
        self.keeper, self.sent = None, []
        page.on("websocket", self._opened)

    @property
    def busy(self):
        return (self.asked or self.running) and not self.socket.is_closed()

    def _opened(self, socket):
        self.socket, self.asked, self.running = socket, False, False
        self.sent = []
        socket.on("framesent", self._sent)
        socket.on("framereceived", self._received)

    def _sent(self, data):
        self.messages += 1
        self.sent.append(len(data))
        self.asked |= BackMsg.FromString(data).WhichOneof("type") == "rerun_script"

    def _received(self, data):
        self.messages += 1
        message = ForwardMsg.FromString(data)
        match message.WhichOneof("type"):
            case "new_session":
                self.asked, self.running, self._coming = False, True, {}
            case "script_finished":
                self.running = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
                if message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:  # not just a dialog's part of the page
                    self.scenes = self._coming
            case "delta" if message.delta.new_element.bidi_component.json:
                stage = json.loads(message.delta.new_element.bidi_component.json)
                self._coming[stage["kind"]] = stage["id"]
                if stage["kind"] == "keeper":
                    self.keeper = json.loads(stage["scene"])
