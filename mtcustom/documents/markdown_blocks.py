"""The blocks of Markdown: CommonMark's, and those that site generators add. Nothing here renders them."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock

from mtcustom.documents.markdown_tags import ATTRIBUTES, COMMENT, ELEMENT, EXPRESSION, STATEMENT

MAX_NESTING = 200
"""A list takes two levels, and a quotation or an admonition one."""
_ADMONITION = re.compile(r"""(?:!!!|\?\?\?\+?) *[\w"].*|===[!+]{0,2} +".*""")
_FOOTNOTE = re.compile(r"\[\^[^\]\s]+\]:[ \t]*")
_FENCE = re.compile(r":{3,}.*|/{3,}(?: .*)?|-*8<-+.*|\[\[?_?(?:TOC|toc)_?\]\]?")
_TAGS = rf"{STATEMENT}|{COMMENT}|{ATTRIBUTES}|\{{![^\n]*!\}}|\{{\*[^\n]*\*\}}"
_HOLDS_MARKDOWN = r"""(?=</?(?!Table|Div|Center|Pre|Script|Style)[A-Z][a-z]|<[^<>]*\smarkdown(?!=["']?0)[\s=>])"""
"""A component, or an element that says so."""
_TAG = re.compile(rf"(?:{_TAGS}|{_HOLDS_MARKDOWN}(?:{ELEMENT}))[ \t]*")
_MDX_TAG = re.compile(rf"(?:{_TAGS}|{ELEMENT})[ \t]*")
_EXPRESSION = re.compile(rf"(?!{STATEMENT}){EXPRESSION}[ \t]*$", re.MULTILINE)
_CODE = "highlight|codeblock|comment|mermaid|katex|math|plantuml"
_KEPT = re.compile(
    rf"""(?: \{{%-?\s*(?P<liquid>{_CODE})\b.*?\{{%-?\s*end(?P=liquid)\s*-?%\}}
    | \{{\{{[<%]\s*(?P<hugo>{_CODE}|code)\s.*?\{{\{{[<%]\s*/\s*(?P=hugo)\s*[>%]\}}\}}
    | \$\$(?:(?!\$\$|\n\n).)*\$\$ )[ \t]*(?=\n|\Z)
    | (?: import\s[^\n]*(?:from\s*["']|["'];?(?=\n|\Z)|\{{(?=\n)) | export\s(?:const|let|default|function|\{{) )
      .*?(?=\n[ \t]*\n(?![ \t}}\])])|\n?\Z)""",
    re.VERBOSE | re.DOTALL,
)
_MDX_KEPT = re.compile(r"(?s)<(pre|script|style|CodeBlock)\b[^>]*(?<!/)>.*?</\1>|<!--.*?-->(?=[ \t]*(?:\n|\Z))")
_INTERRUPTS = ["paragraph", "reference", "blockquote", "list"]


def _start(state: StateBlock, line: int) -> int:
    return state.bMarks[line] + state.tShift[line]


def _push(state: StateBlock, kind: str, line: int, end: int) -> None:
    """A token for the source from a line's text up to an offset."""
    token = state.push(kind, "", 0)
    state.line = line + 1 + state.src.count("\n", _start(state, line), end)
    token.content, token.map = state.src[_start(state, line) : end].rstrip(), [line, state.line]


def _body(state: StateBlock, first: int, last: int) -> None:
    """Reads the lines that are indented under a marker."""
    outer, state.blkIndent = state.blkIndent, state.blkIndent + 4
    state.push("body_open", "", 1)
    state.md.block.tokenize(state, first, last)
    state.push("body_close", "", -1)
    state.blkIndent = outer


def _admonition(state: StateBlock, line: int, last: int, silent: bool) -> bool:
    if state.is_code_block(line) or not _ADMONITION.fullmatch(state.src, _start(state, line), state.eMarks[line]):
        return False
    if not silent:
        _push(state, "marker", line, state.eMarks[line])
        _body(state, line + 1, last)
    return True


def _footnote(state: StateBlock, line: int, last: int, silent: bool) -> bool:
    found = None if state.is_code_block(line) else _FOOTNOTE.match(state.src, _start(state, line))
    if found and not silent:
        _push(state, "footnote", line, found.end())
        saved = state.bMarks[line], state.tShift[line], state.sCount[line]
        state.bMarks[line], state.tShift[line], state.sCount[line] = found.end(), 0, state.blkIndent + 4
        _body(state, line, last)
        state.bMarks[line], state.tShift[line], state.sCount[line] = saved
    return bool(found)


def _site_line(state: StateBlock, line: int, last: int, silent: bool) -> bool:
    """A container's fence, a line of tags, or code that a generator runs."""
    if state.is_code_block(line):
        return False
    source, start, is_mdx = state.src, _start(state, line), state.env["mdx"]
    found = _KEPT.match(source, start)
    if is_mdx and not found:  # An expression in the midst of a paragraph is one of its words.
        found = _MDX_KEPT.match(source, start) or (None if silent else _EXPRESSION.match(source, start))
    if found:
        kind, end = "kept", found.end()
    elif _FENCE.fullmatch(source, start, state.eMarks[line]):
        kind, end = "marker", state.eMarks[line]
    else:
        kind, end = "tags", start
        while found := (_MDX_TAG if is_mdx else _TAG).match(source, end):
            end = found.end()
        if end == start or source[end : end + 1] not in "\n":
            return False
    if not silent:
        _push(state, kind, line, end)
    return True


def _mdx_paragraph(state: StateBlock, line: int, last: int, silent: bool) -> bool:
    """MDX has no indented code, so a block at any depth ends a paragraph."""
    outer = state.parentType, state.listIndent
    state.parentType, state.listIndent = "paragraph", -1
    rules, end = state.md.block.ruler.getRules("paragraph"), line + 1
    while end < last and not state.isEmpty(end) and not any(rule(state, end, last, True) for rule in rules):
        end += 1
    (state.parentType, state.listIndent), state.line = outer, end
    state.push("paragraph_open", "p", 1).map = [line, end]
    token = state.push("inline", "", 0)
    token.content, token.map = state.getLines(line, end, state.blkIndent, False).strip(), [line, end]
    state.push("paragraph_close", "p", -1)
    return True


@cache
def block_parser(is_mdx: bool) -> MarkdownIt:
    """Its environment must say whether the text is `mdx`. It leaves the text of each block unread."""
    parser = MarkdownIt("commonmark", {"maxNesting": MAX_NESTING}).enable("table").disable("inline")
    for rule in _admonition, _footnote, _site_line:
        parser.block.ruler.before("table", rule.__name__, rule, {"alt": _INTERRUPTS})
    if is_mdx:
        parser.disable(["code", "html_block"]).block.ruler.at("paragraph", _mdx_paragraph)
    return parser
