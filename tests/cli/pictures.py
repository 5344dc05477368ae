"""What the tests of PDFs share. qpdf and Poppler are the judges."""
import io
import json
import subprocess

import numpy
from PIL import Image

from harness import CommandTest

BOX = [(0, 0), (0, 300), (300, 300), (300, 0)]


def walk(value):
    yield value
    for child in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from walk(child)


class PictureTest(CommandTest):
    def tool(self, *command):
        return subprocess.run(command, check=True, capture_output=True, cwd=self.folder).stdout

    def examine(self, name):
        """Checks the file and its links, and returns its bookmarks, link count and text."""
        self.tool("qpdf", "--check", name)
        document = json.loads(self.tool("qpdf", "--json", "--json-key=outlines", "--json-key=qpdf", name))
        targets = [node["/Dest"] for node in walk(document["qpdf"])
                   if isinstance(node, dict) and node.get("/Subtype") == "/Link"]
        names = {line.split()[-1].strip('"') for line in self.tool("pdfinfo", "-dests", name).decode().splitlines()}
        self.assertLessEqual({target.removeprefix("u:") for target in targets}, names)
        bookmarks = [node for node in walk(document["outlines"]) if isinstance(node, dict) and "title" in node]
        self.assertTrue(all(bookmark["destpageposfrom1"] for bookmark in bookmarks))
        return [b["title"] for b in bookmarks], len(targets), self.tool("pdftotext", name, "-").decode()

    def pages(self, name):
        """The text of each page, on one line."""
        return [" ".join(page.split()) for page in self.tool("pdftotext", "-raw", name, "-").decode().split("\f")[:-1]]

    def pixels(self, name, page=1, dpi=144):
        data = self.tool("pdftoppm", "-r", str(dpi), "-f", str(page), "-l", str(page), name)
        return numpy.array(Image.open(io.BytesIO(data)).convert("RGB"), dtype=int)
