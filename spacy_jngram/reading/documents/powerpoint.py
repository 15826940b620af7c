"""The text of a PowerPoint file: its slides in their order, and then their notes."""

from collections.abc import Iterator

from ...files.streams import Source
from .. import dropped
from ..dropped import Reason
from .document import Document
from .office import Part, all_text, attribute, read_drawing
from .prose import Prose
from .zipped import PRESENTATION, open_zip


def read(source: Source) -> Iterator[Document]:
    """Yield the paragraphs of each slide, hidden ones too, and then those of the notes."""
    with open_zip(source, "PowerPoint file") as package:
        presentation = Part(package, PRESENTATION)
        keys = [attribute(each, "id") for each in presentation.elements("sldid")]
        slides = [presentation.follow(key) for key in keys if key]  # Sections list them with none.
        on_slides = Prose(package.name, numbering="slide ")
        in_notes = Prose(package.name, numbering="notes of slide ")
        for number, slide in enumerate(slides, 1):
            if slide is None:
                raise package.lacks(f"slide {number}")
            _read_shapes(slide, on_slides, number)
            for notes in slide.related("notesSlide"):
                _read_shapes(notes, in_notes, number)
            for comments in slide.related("comments") if dropped.is_listed() else ():
                for comment in comments.elements("cm"):
                    on_slides.drop(all_text(comment), Reason.COMMENT, number)
            yield from on_slides.take()
        yield from in_notes.take()


def _read_shapes(part: Part, prose: Prose, number: int) -> None:
    for shapes in part.elements("sptree"):
        read_drawing(shapes, part, prose, number)
