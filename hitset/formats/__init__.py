"""Reading and writing instances, solutions and traces. See docs/formats.md."""

from hitset.formats.catalog import FORMATS
from hitset.formats.files.collecting import collected, collection
from hitset.formats.files.saving import write_whole
from hitset.formats.objects import read_object
from hitset.formats.reading import read_bytes, read_file, read_text, read_trace
from hitset.formats.source import Alternative, Reading
from hitset.formats.tables.csv_table import csv_text
from hitset.formats.traces.writer import trace_chunks
from hitset.formats.writing import instance_text, solution_text, write_instance, write_trace

__all__ = [
    "FORMATS",
    "Alternative",
    "Reading",
    "collected",
    "collection",
    "csv_text",
    "instance_text",
    "read_bytes",
    "read_file",
    "read_object",
    "read_text",
    "read_trace",
    "solution_text",
    "trace_chunks",
    "write_instance",
    "write_trace",
    "write_whole",
]
