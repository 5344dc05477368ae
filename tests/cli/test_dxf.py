"""The structure that DXF 2000 requires, read from the raw group pairs, for ezdxf adds what is missing as it reads."""
import ezdxf

from harness import GARAMOND, CommandTest

REQUIRED_ENTRIES = {"VPORT": ["*Active"], "LTYPE": ["ByBlock", "ByLayer", "Continuous"], "LAYER": ["0"],
                    "STYLE": ["Standard"], "VIEW": [], "UCS": [], "APPID": ["ACAD"], "DIMSTYLE": ["Standard"],
                    "BLOCK_RECORD": ["*Model_Space", "*Paper_Space"]}
WITHOUT_HANDLE = ("SECTION", "CLASS", "ENDTAB")


class Record:
    """The groups from one of code 0 to the next."""

    def __init__(self, kind):
        self.kind, self.groups = kind, []

    def all(self, code):
        return [value for other, value in self.groups if other == code]

    def __getitem__(self, code):
        return self.all(code)[0]

    @property
    def handle(self):
        handle, = self.all(105 if self.kind == "DIMSTYLE" else 5)
        return handle

    @property
    def owner(self):
        """A 330 between two 102 is a reactor."""
        return self.all(330)[len(self.all(102)) // 2]

    @property
    def entries(self):
        return dict(zip(self.all(3), self.all(350), strict=True))

    def variable(self, name):
        return self.groups[self.groups.index((9, name)) + 1:]


class DxfTest(CommandTest):
    def drawings(self):
        """Yields the sections of splines, of more polylines than one hex digit counts, and of an empty drawing."""
        for options in (["--glyphs", "g"], ["--text", "Bagdad 1888" * 9, "--curves", "lines"], ["--glyphs", "space"]):
            self.run_command("convert", GARAMOND, *options, "-o", "a.dxf")
            lines = (self.folder / "a.dxf").read_text("ascii").splitlines()
            records = []
            for code, value in zip(map(int, lines[::2]), lines[1::2], strict=True):
                if code == 0:
                    records.append(Record(value))
                else:
                    records[-1].groups.append((code, value))
            self.assertEqual(records.pop().kind, "EOF")
            sections = {}
            while records:
                end = [record.kind for record in records].index("ENDSEC")
                self.assertEqual(records[0].kind, "SECTION")
                sections[records[0][2]], records = records[:end], records[end + 1:]
            self.assertEqual(list(sections), ["HEADER", "CLASSES", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS"])
            yield sections

    def test_handles_are_unique_below_the_seed_and_all_found(self):
        for sections in self.drawings():
            records = [record for part in sections.values() for record in part if record.kind not in WITHOUT_HANDLE]
            handles = [int(record.handle, 16) for record in records]
            self.assertEqual(len(set(handles) - {0}), len(handles))
            self.assertEqual(sections["HEADER"][0].variable("$ACADVER")[0], (1, "AC1015"))
            self.assertGreater(int(sections["HEADER"][0].variable("$HANDSEED")[0][1], 16), max(handles))
            for record in records:
                has_owner = record.kind != "TABLE" and record is not sections["OBJECTS"][1]
                self.assertEqual(record.owner != "0", has_owner, record.kind)
                pointers = {int(value, 16) for code, value in record.groups if 330 <= code < 370 or code == 390}
                self.assertLessEqual(pointers - {0}, set(handles), record.kind)

    def test_tables_own_their_required_entries(self):
        for sections in self.drawings():
            names, table = {}, None
            for record in sections["TABLES"][1:]:
                if record.kind == "TABLE":
                    self.assertIsNone(table)
                    table, names[record[2]] = record, []
                elif record.kind == "ENDTAB":
                    self.assertEqual(int(table[70]), len(names[table[2]]))
                    table = None
                else:
                    self.assertEqual((record.kind, record.owner), (table[2], table.handle))
                    self.assertEqual((record[100], len(record.all(100))), ("AcDbSymbolTableRecord", 2))
                    names[record.kind].append(record[2])
            self.assertIsNone(table)
            self.assertEqual(list(names.items()), list(REQUIRED_ENTRIES.items()))

    def test_each_space_has_a_block_and_a_layout(self):
        for sections in self.drawings():
            model, paper = (record for record in sections["TABLES"] if record.kind == "BLOCK_RECORD")
            self.assertEqual([(block.kind, block.owner, block.all(2)) for block in sections["BLOCKS"][1:]],
                             [("BLOCK", model.handle, ["*Model_Space"]), ("ENDBLK", model.handle, []),
                              ("BLOCK", paper.handle, ["*Paper_Space"]), ("ENDBLK", paper.handle, [])])
            self.assertEqual([(layout.handle, layout.all(1)[-1], layout.all(330)[-1])
                              for layout in sections["OBJECTS"] if layout.kind == "LAYOUT"],
                             [(model[340], "Model", model.handle), (paper[340], "Layout1", paper.handle)])
            for entity in sections["ENTITIES"][1:]:
                self.assertEqual((entity.owner, entity[8]), (model.handle, "0"))

    def test_objects_form_one_tree_of_dictionaries(self):
        for sections in self.drawings():
            root, *others = sections["OBJECTS"][1:]
            objects = {record.handle: record for record in (root, *others)}
            self.assertEqual({record.handle: record.owner for record in others},
                             {child: record.handle for record in objects.values()
                              if "AcDbDictionary" in record.all(100) for child in record.entries.values()})
            self.assertEqual({name: list(objects[handle].entries) for name, handle in root.entries.items()},
                             {"ACAD_GROUP": [], "ACAD_LAYOUT": ["Model", "Layout1"], "ACAD_MLINESTYLE": ["Standard"],
                              "ACAD_PLOTSETTINGS": [], "ACAD_PLOTSTYLENAME": ["Normal"]})
            plot_styles = objects[root.entries["ACAD_PLOTSTYLENAME"]]
            layer, = (record for record in sections["TABLES"] if record.kind == "LAYER")
            self.assertEqual({layer[390], plot_styles[340]}, {plot_styles.entries["Normal"]})
            self.assertEqual({record[1] for record in sections["CLASSES"][1:]},
                             {record.kind for record in others} - {"DICTIONARY", "MLINESTYLE"})

    def test_the_auditor_has_nothing_to_mend(self):
        for sections in self.drawings():
            drawing = ezdxf.readfile(self.folder / "a.dxf")
            auditor = drawing.audit()
            self.assertEqual([entry.message for entry in auditor.errors + auditor.fixes], [])
            self.assertEqual(len(drawing.modelspace()), len(sections["ENTITIES"]) - 1)

    def test_it_opens_on_the_drawing(self):
        self.run_command("convert", "--path", "M10 20H110Q110 120 60 120T10 20Z", "-o", "a.dxf")
        drawing = ezdxf.readfile(self.folder / "a.dxf")
        self.assertEqual((drawing.header["$EXTMIN"], drawing.header["$EXTMAX"]), ((10, 20, 0), (110, 120, 0)))
        view, = drawing.viewports.get("*Active")
        self.assertEqual(tuple(view.dxf.center)[:2], (60, 70))
        self.assertGreater(view.dxf.height, 100)
