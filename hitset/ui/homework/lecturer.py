"""The lecturer's side of the Homework page: setting an assignment, and marking its hand-ins."""

from itertools import groupby
from urllib.parse import urlsplit

import pandas as pd
import streamlit as st

from hitset import formats
from hitset.formats.files.compression import is_clutter
from hitset.homework import files, grading
from hitset.homework.assignment import (
    MOST_PER_TOPIC,
    Assignment,
    linked_assignment,
    new_salt,
    read_assignment,
)
from hitset.homework.topics import PuzzleTopic, topics
from hitset.model import Clock, HitsetError
from hitset.model.words import count
from hitset.ui.jobs import compute
from hitset.ui.settings_picker import KEPT
from hitset.ui.text import for_spreadsheet, message, plain

MODES = {"do": "Do homework", "set": "Set homework", "mark": "Mark hand-ins"}
state = st.session_state


def pick_mode() -> str:
    """The mode in the address."""

    def changed() -> None:
        st.query_params.from_dict({"mode": state["homework_mode"]})

    linked = st.query_params.get("mode")
    state["homework_mode"] = linked if linked in MODES else "do"
    st.segmented_control(
        "Homework",
        list(MODES),
        format_func=MODES.__getitem__,
        key="homework_mode",
        required=True,
        on_change=changed,
        label_visibility="collapsed",
    )
    return str(state["homework_mode"])


def show_setting() -> None:
    """Topics on the left, and the assignment that they make on the right."""
    left, right = st.columns([5, 2], gap="large")
    chosen: list[str] = []
    with left, st.container(gap="xsmall"):
        for chapter, names in groupby(topics(), lambda name: topics()[name].chapter):
            chosen += st.pills(
                f"**{chapter}**",
                list(names),
                format_func=lambda name: topics()[name].title,
                selection_mode="multi",
                key=f"homework_topics_{chapter}",
                **KEPT,
            )
    with right, st.container(border=True, key="assignment"):
        title = st.text_input(
            "Title", "Homework 1", max_chars=files.MOST_CHARACTERS, key="homework_title", **KEPT
        )
        each = st.number_input(
            "Questions on each topic", 1, MOST_PER_TOPIC, 2, key="homework_each", **KEPT
        )
        if not chosen:
            st.info("Click the topics and puzzles that you want to set.")
            return
        counts = {name: 1 if isinstance(topics()[name], PuzzleTopic) else each for name in chosen}
        _show_handing_out(Assignment.of(title, counts, state.setdefault("salt", new_salt())))


def _show_handing_out(assignment: Assignment) -> None:
    questions = count(len(assignment.items("")), "question")
    st.markdown(f"**{questions}, {count(assignment.worth, 'point')}**")
    st.caption(
        "A right answer gives 1 point, and a puzzle up to 3. Each name gets other questions."
    )
    link = f"{st.context.url or 'Homework'}?assignment={assignment.code()}"
    st.download_button(
        "Save the assignment",
        assignment.file(),
        f"{files.file_name(assignment.title)}.assignment.json",
        type="primary",
        on_click="ignore",
        width="stretch",
    )
    st.link_button("Try it as a student", link, width="stretch")
    st.markdown("Give students the file, or this link:")
    st.code(link, language=None)
    if urlsplit(link).hostname in ("localhost", "127.0.0.1", "::1"):
        st.caption(
            "This link works only for students who run hitset themselves, on the same port. The "
            "file opens in any hitset."
        )
    st.caption("**Keep the file or the link for marking.** Any change here makes a new assignment.")


def show_marking() -> None:
    """An assignment and its hand-ins give a table, and a CSV file of it."""
    left, right = st.columns(2, gap="large")
    with left:
        file = st.file_uploader("1. The assignment's file", max_upload_size=1)
        link = "" if file else st.text_input("Or its link")
    with right:
        uploads = st.file_uploader(
            "2. The hand-ins: files, or a zip from your learning platform",
            accept_multiple_files="directory" if state.get("whole_folder") else True,
        )
        st.toggle("Choose a whole folder", key="whole_folder")
    if not (file or link):
        if uploads:
            st.info("To mark these, choose the assignment's file too, or paste its link.")
        return

    def work(clock: Clock) -> list[grading.Row]:
        wanted = (one for one in uploads if not is_clutter(one.name))
        found = (grading.files_in(one.getvalue(), one.name) for one in wanted)
        return grading.grade(assignment, (one for some in found for one in some), clock)

    try:
        assignment = (
            read_assignment(file.getvalue(), file.name) if file else linked_assignment(link)
        )
        rows = compute(("marks", assignment.id, *(one.file_id for one in uploads)), work, "Marking")
    except HitsetError as error:
        st.error(message(error))
        return
    if warning := grading.change_warning(assignment):
        st.warning(plain(warning))
    if rows:
        _show_marks(assignment, rows)
    else:
        st.info(f"There are no hand-ins for “{plain(assignment.title)}” yet.")


def _show_marks(assignment: Assignment, rows: list[grading.Row]) -> None:
    head, *lines = table = grading.table(assignment, rows)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.download_button(
            "Save the marks as CSV",
            for_spreadsheet(formats.csv_text(table)),
            f"{files.file_name(assignment.title)}.marks.csv",
            type="primary",
            on_click="ignore",
        )
        st.markdown(f"**{plain(assignment.title)}**. {grading.summary(rows)}")
    if notes := [f"- **{plain(row.file)}**: {plain(n)}" for row in rows for n in row.notes]:
        st.container(height=200 if len(notes) > 6 else "content").warning("\n".join(notes))
    numbered = {
        title: st.column_config.Column(title.partition(".")[0], width=44, help=plain(title))
        for title in head
        if title[0].isdigit()
    }
    frame = pd.DataFrame(lines, columns=head).convert_dtypes().drop(columns="Notes")
    st.dataframe(frame, column_config=numbered, hide_index=True, placeholder="")
    if topic_rows := grading.by_topic(assignment, rows):
        st.dataframe(
            pd.DataFrame(topic_rows, columns=["Topic", "Questions", "Points earned"]),
            column_config={
                "Points earned": st.column_config.ProgressColumn(
                    format="%.0f%%", min_value=0, max_value=100, width="medium"
                )
            },
            hide_index=True,
            width="content",
        )
