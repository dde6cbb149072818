"""The code in the docs, run page by page in a scratch folder."""

import doctest
import re

import pytest
from support import ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# These compile the library. .ci/run, test_packaging.py and the fixtures of builds.py run them.
RUN_ELSEWHERE = re.compile(r"^(make |pip install |cmake )(.*\\\n)*.*", re.MULTILINE)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def run_python(code, names):
    test = doctest.DocTestParser().get_doctest(code, names, "docs", None, 0)
    assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
    names.update(test.globs)


@each_page
def test_code(page, tmp_path, release):
    home = tmp_path / "home"
    home.mkdir()
    (home / "nagshim").symlink_to(release.prefix)  # where the guide installs it
    for folder in "csrc", "examples", "include":
        (tmp_path / folder).symlink_to(ROOT / folder)

    def shell(script):
        return run("bash", "-ec", script, cwd=tmp_path, env={"HOME": home}).stdout

    names = {"__name__": "__main__"}
    for language, code in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S):
        if language == "pycon":
            run_python(code, names)
        elif language == "c":
            (tmp_path / re.match(r"/\* (\S+) \*/", code)[1]).write_text(code)
        elif language == "fortran":
            (tmp_path / re.match(r"! (\S+)", code)[1]).write_text(code)
        elif language == "sh":
            shell(RUN_ELSEWHERE.sub("", code))
        elif language == "console":
            for command, output in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", code, re.M):
                assert shell(command) == output
        else:
            assert language in ("text", "vb"), "this block would go untested"


@each_page
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text()):
        path = page.parent / target
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text().lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
