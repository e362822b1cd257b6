"""The student's side of the Homework page. Answers are noted here, and marked only later."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import streamlit as st

from hitset.homework import files
from hitset.homework.assignment import Assignment, Item, linked_assignment, read_assignment
from hitset.homework.hand_in import HandIn, read_hand_in
from hitset.homework.topics import Impossible, PuzzleTopic
from hitset.lessons.answers import is_answer
from hitset.lessons.glossary import GLOSSARY
from hitset.lessons.play.game import Game
from hitset.model import InputError
from hitset.ui.board.embed import asked, show
from hitset.ui.learn.page import question_json
from hitset.ui.play.game import game_json
from hitset.ui.play.page import Challenge
from hitset.ui.text import message, plain
from hitset.views.scenes import Json

FOLDER = Path(__file__).parent
_PUZZLE = (
    "You get 1 point for hitting every edge, 2 if you pick no more vertices than strategy 3 does, "
    "and 3 for the goal."
)
_UNAIDED = ("move", "undo", "redo", "restart")
state = st.session_state


@dataclass
class Work:
    """One student's progress. An `index` past the last question is the screen for handing in."""

    assignment: Assignment
    hand_in: HandIn
    items: list[Item]
    index: int = 0
    games: dict[str, tuple[Game, list[list[str]]]] = field(default_factory=dict)  # and all moves

    def given(self, item: Item) -> list | None:
        """The answer so far, if it is one to this very question."""
        answer = self.hand_in.answers.get(item.id)
        if not (item.topic and isinstance(answer, dict)):
            return None
        return answer.get("given") if answer.get("question") == item.fingerprint else None

    def note(self, item: Item, given: list) -> None:
        """An empty answer takes the last one back."""
        self.hand_in.answers[item.id] = {"question": item.fingerprint, "given": given}
        if not given:
            del self.hand_in.answers[item.id]

    def game(self, item: Item) -> tuple[Game, list[list[str]]]:
        """A puzzle's game, and its moves with those that are undone."""
        assert isinstance(item.topic, PuzzleTopic)
        if item.id not in self.games:
            self.games[item.id] = Game(item.question), []
            with suppress(Impossible):
                moves = self.given(item) or []
                self.games[item.id] = item.topic.replayed(item.question, moves), list(moves)
        return self.games[item.id]

    def status(self, item: Item) -> str:
        """Whether it is answered; never whether the answer is right."""
        if item.topic is None:
            return "missing"
        if isinstance(item.topic, PuzzleTopic):
            return "answered" if self.game(item)[0].over else "open"
        return "answered" if is_answer(item.question, self.given(item)) else "open"


def linked() -> Assignment | None:
    """The assignment in the address."""
    try:
        code = st.query_params.get("assignment")
        return None if code is None else linked_assignment(code)
    except InputError as error:
        st.error(message(error))
        return None


def show_opening() -> None:
    """For a student who has the assignment as a file. Its link is then put into the address."""
    work: Work | None = state.get("homework_work")
    with st.container(width=640):
        if work and st.button(f"Go on with “{plain(work.assignment.title)}”", type="primary"):
            _open(work.assignment)
        st.markdown("Open the link that your lecturer gave you, or choose the assignment's file.")
        if file := st.file_uploader("The assignment's file", max_upload_size=1):
            try:
                _open(read_assignment(file.getvalue(), file.name))
            except InputError as error:
                st.error(message(error))


def _open(assignment: Assignment) -> None:
    st.query_params.from_dict({"assignment": assignment.code()})
    st.rerun()


def show_assignment(assignment: Assignment) -> None:
    """First the student's name, then one question at a time, and last the hand-in."""
    request = asked("Homework")
    answer = request and {"sent": request["sent"], "error": _carry_out(assignment, request)}
    data: Json = {"id": assignment.id, "title": assignment.title, "answer": answer}
    data |= {"worth": assignment.worth, "count": len(assignment.items(""))}
    work: Work | None = state.get("homework_work")
    with st.container():
        if titles := ", ".join(assignment.changed_titles):
            st.warning(
                f"This hitset differs from the one that set the assignment, in: {plain(titles)}. "
                "Tell your lecturer, who needs this version to mark those answers."
            )
    if work is None or work.assignment != assignment:
        show("Homework", data, FOLDER)
        return
    item = work.items[work.index] if work.index < len(work.items) else None
    game = None
    if item and isinstance(item.topic, PuzzleTopic):
        game = _play(work, item, item.topic, asked("Game"))
    elif item and item.topic:
        given = work.given(item) if work.status(item) == "answered" else None
        data["question"] = question_json(item.question) | {"given": given}
        data["lesson"] = item.task.topic.partition("/")[0]
    show("Homework", data | _progress(work), FOLDER)
    if game:
        show("Game", game)


def _carry_out(assignment: Assignment, request: Json) -> str | None:
    """An error's message, if there is one."""
    work: Work | None = state.get("homework_work")
    if request["do"] == "start":
        try:
            hand_in = _resumed(assignment, request)
        except InputError as error:
            return str(error)[0].upper() + str(error)[1:]
        state["homework_work"] = Work(assignment, hand_in, assignment.items(hand_in.name))
    elif work is None or request["do"] == "leave":
        state["homework_work"] = None
    elif request["do"] == "open":
        work.index = request["index"]
    else:
        work.note(work.items[request["index"]], request["given"])
    return None


def _resumed(assignment: Assignment, request: Json) -> HandIn:
    """The typed name or the chosen file, with what this browser has kept for that name."""
    if "file" in request:
        hand_in = read_hand_in(request["file"].encode(errors="replace"), assignment)
    else:
        hand_in = HandIn(files.tidy(request["name"]), files.tidy(request["number"]), {})
    if not (key := files.name_key(hand_in.name)):
        raise InputError("type your name first.")
    with suppress(InputError):
        kept = read_hand_in(request["kept"].get(key, "").encode(), assignment)
        return HandIn(hand_in.name, hand_in.number or kept.number, kept.answers | hand_in.answers)
    return hand_in


def _play(work: Work, item: Item, topic: PuzzleTopic, request: Json | None) -> Json:
    game, moves = work.game(item)
    challenge = Challenge((item.seed,), topic.title, _PUZZLE, item.question, topic.puzzle.id)
    request = request if request and request["do"] in _UNAIDED else None
    before = len(game.turns)
    data = game_json(game, challenge, topic.rivals, request)
    if request and request["do"] == "move" and len(game.turns) > before:
        labels = list(item.question.number)
        rows = ([part] if isinstance(part, int) else part for part in request["named"])
        moves[before:] = [[request["rule"], *(" ".join(labels[v] for v in row) for row in rows)]]
    if request:
        work.note(item, moves[: len(game.turns)])
    optimum = f"at most {topic.puzzle.goal}"
    return data | {"unaided": True, "puzzle": None, "following": None, "optimum": optimum}


def _progress(work: Work) -> Json:
    name, title = work.hand_in.name, work.assignment.title
    return {
        "name": name,
        "key": files.name_key(name),
        "index": work.index,
        "items": [{"title": item.title, "status": work.status(item)} for item in work.items],
        "file": work.hand_in.file(work.assignment).decode(),
        "fileName": f"hand-in-{files.file_name(title)}-{files.file_name(name)}.json",
        "glossary": GLOSSARY,
    }
