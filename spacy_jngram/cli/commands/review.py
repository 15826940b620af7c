"""`jngram review`: the sentences that a guided tokenizer is least sure of, to be mended."""

from typing import Annotated

from typer import Argument, Option

from ..options import common
from ..options.reading import Reading
from ..output import document_format, note, open_output


def review(
    model: Annotated[str, Argument(metavar="MODEL", help="A guided or ready-made pipeline.")],
    corpus: common.Corpus,
    reading: Reading,
    count: Annotated[
        int, Option("--count", "-n", min=1, metavar="N", help="How many sentences to write.")
    ] = 100,
    output: common.Output = None,
) -> None:
    """Write the sentences that a tokenizer is least sure of, with spaces where it would cut them.

    Mend the spaces in any editor, delete the lines that you do not check, and give the file to
    `jngram learn --examples` or `jngram edit --examples`.

    Example: jngram review ja examples/ja -n 20 -o to-fix.txt
    """
    from ...pipeline.saved_tokenizer import open_segmenter

    document_format(None, output, ("text",))
    segmenter = open_segmenter(model)
    if segmenter is None:
        from ...pipeline.language import load_pipeline, our_tokenizer

        segmenter = our_tokenizer(load_pipeline(model)).learned_model()
    sentences = segmenter.review((document.text for document in reading.read(corpus)), count)
    with open_output(output) as stream:
        stream.writelines(" ".join(words) + "\n" for words in sentences)
    if len(sentences) < count:
        note(f"The corpus has no more than these {len(sentences):,} that are not yet examples.")
    if output and sentences:
        note(f"Mend {output}, then run: jngram edit {model} --examples {output} -o NEW-MODEL")
