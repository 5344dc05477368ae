"""What the tests of whole fonts share."""
import json
import subprocess

import harfbuzz
from fontTools.ttLib import TTFont
from harness import CommandTest


def texts(random, characters, count):
    return ["".join(random.choices(characters, k=random.randint(1, 5))) for _ in range(count)]


def names(font, *ids):
    return tuple(font["name"].getDebugName(number) for number in ids)


class FontTest(CommandTest):
    def convert(self, source, name, *options, status=0):
        """Returns the font, which OTS must accept. `self.fates` is then the report's account of the tables."""
        done = self.run_command("convert", source, "-o", name, "--json", "-", *options, status=status)
        self.warnings = done.stderr
        self.report = json.loads(done.stdout)["outputs"][0]
        self.fates = {table["tag"]: table["fate"] for table in self.report["tables"]}
        verdict = subprocess.run(["ots-sanitize", name, "sanitised"], cwd=self.folder, capture_output=True)
        self.assertEqual(verdict.returncode, 0, verdict.stderr)
        self.result = self.folder / name
        return TTFont(self.result)

    def assert_sets_alike(self, source, lines, *options, location=None, slack=0):
        """The last result has the source's glyphs in the source's places.

        A subset has other ids and perhaps no names, so a glyph is known by its extents, to within `slack`.
        """
        def described(path, at):
            for line in harfbuzz.shaped_lines(path, lines, "--no-glyph-names", "--show-extents", *options, location=at):
                places = [(glyph == 0, x, y) for glyph, x, y in harfbuzz.absolute(line)[:-1]]
                edges = [edge for g in line for edge in (g["xb"], g["yb"], g["xb"] + g["w"], g["yb"] + g["h"])]
                yield places + harfbuzz.absolute(line)[-1:], edges
        before, after = list(described(source, location)), list(described(self.result, None))
        self.assertEqual((len(before), len(after)), (len(lines), len(lines)))
        for line, (places, edges), (new_places, new_edges) in zip(lines, before, after):
            message = f"{source} {options} {ascii(line)}"
            self.assertEqual(new_places, places, message)
            self.assertLessEqual(max((abs(a - b) for a, b in zip(edges, new_edges)), default=0), slack, message)
