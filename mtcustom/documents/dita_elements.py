"""What each element of DITA 1.3 and 2.0 is to a sentence. A specialized one is known by its ancestors in `class`."""

_NAMES = {
    # In a sentence.
    "phrase": "ph b i u em strong sup sub line-through overline q cite term keyword text tm xref",
    "label": "uicontrol wintitle",
    "code": """codeph filepath cmdname varname apiname option parmname synph userinput systemoutput msgph msgnum tt
        shortcut markupname xmlelement xmlatt xmlnsname xmlpi textentity parameterentity numcharref mathml
        equation-inline abbreviated-form boolean state""",
    "path": "menucascade",
    "picture": "image hazardsymbol svg-container",
    "aside": "fn indexterm",
    "hidden": "draft-comment required-cleanup data data-about foreign unknown indextermref index-sort-as sort-as",
    # Blocks.
    "kept": "pre codeblock screen msgblock syntaxdiagram coderef equation-block author prodnum",
    "lines": "lines",
    "heading": "title navtitle searchtitle linktext mainbooktitle booktitlealt booklibrary titlealt subtitle",
    "item": "li sli choice",
    "step": "cmd",
    "cell": "entry stentry choption chdesc proptype propvalue propdesc",
    "name": """dt pt dthd ddhd alt glossterm index-see index-see-also choptionhd chdeschd proptypehd
        propvaluehd propdeschd""",
    "list": "keywords",
    "block": """p note lq ul ol sl dl dlentry dd fig figgroup table simpletable section sectiondiv div example desc
        shortdesc abstract object parml hazardstatement itemgroup info stepresult stepxmp imagemap""",
}
_KINDS = {name: kind for kind, names in _NAMES.items() for name in names.split()}
SORT_KEYS = frozenset(("index-sort-as", "sort-as"))
SHOWN_ATTRIBUTES = frozenset(("navtitle", "alt", "title", "spectitle", "specentry"))


def kind_of(name: str, classes: str) -> str:
    """Empty for an unknown element."""
    ancestors = [token.partition("/")[2] for token in reversed(classes.split()) if "/" in token]
    return next((_KINDS[known] for known in ancestors or [name] if known in _KINDS), "block" if ancestors else "")
