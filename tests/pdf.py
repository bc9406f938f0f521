"""What a PDF says."""

import io
import re
import unicodedata

from pypdf import PdfReader


def pages_of(data):
    """Each page's text, with its spaces and its mathematical letters made plain."""
    texts = (page.extract_text() for page in PdfReader(io.BytesIO(data)).pages)
    return [re.sub(r"\s+", " ", unicodedata.normalize("NFKC", text)) for text in texts]
