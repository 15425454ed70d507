"""Lists the field of a work for each VRA Core 3.0 name, with the synonyms that exports use.

Names match without regard to case, spaces or punctuation.
"""

from archipel.converters.vra.markup import table
from archipel.converters.work_fields import Value

CORE = table(
    {
        "Type": Value("work_type"),
        "Title": Value("title"),
        "Title.Variant": Value("alternative_title"),
        "Title.Translation": Value("alternative_title", type="translated"),
        "Title.Series": Value("part_of", type="series"),
        "Title.Larger Entity": Value("part_of"),
        "Title.Collection": Value("part_of", type="collection"),
        "Creator": Value("creator"),
        "Creator.Personal Name, Creator.Full Personal Name": Value("creator", type="personal"),
        "Creator.Personal Name.Work": Value("creator", type="personal", extent="work"),
        "Creator.Corporate Name": Value("creator", type="corporate"),
        "Creator.Corporate Name.Work": Value("creator", type="corporate", extent="work"),
        "Date, Date.Creation": Value("date"),
        "Date.Design": Value("date", type="design"),
        "Date.Beginning": Value("date", type="beginning"),
        "Date.Completion": Value("date", type="completion"),
        "Date.Alteration": Value("date", type="alteration"),
        "Date.Restoration": Value("date", type="restoration"),
        "Technique": Value("technique"),
        "Material": Value("material"),
        "Material.Medium": Value("material", type="medium"),
        "Material.Support": Value("material", type="support"),
        "Measurements, Measurements.Dimensions": Value("measurements"),
        "Measurements.Format": Value("measurements", type="format"),
        "Measurements.Resolution": Value("resolution"),
        "Description": Value("description"),
        "Description.Work": Value("description", extent="work"),
        "Description.Collection": Value("description", extent="collection"),
        "Subject": Value("subject"),
        "Subject.Personal Name": Value("subject", type="personalName"),
        "Subject.Corporate Name": Value("subject", type="corporateName"),
        "Subject.Topic": Value("subject", type="descriptiveTopic"),
        "Subject.Geographic": Value("subject", type="geographicPlace"),
        "Subject.Period": Value("subject", type="period"),
        "Culture": Value("culture"),
        "Style/Period": Value("style_period"),
        **{
            f"Style/Period.{kind}": Value("style_period", type=kind.lower())
            for kind in ("Style", "Period", "Group", "School", "Dynasty", "Movement")
        },
        "Relation, Relation.Identity": Value("is_related_to"),
        "Source": Value("source"),
        "Source.Location": Value("source", type="location"),
        "Rights": Value("rights"),
        "Location": Value("location"),
        "Location.Current Site": Value("site"),
        "Location.Former Site": Value("former_site"),
        "Location.Creation Site": Value("place_of_creation"),
        "Location.Discovery Site": Value("place_of_discovery"),
        "Location.Current Repository": Value("repository"),
        "Location.Former Repository": Value("former_repository"),
        "ID Number": Value("identifier"),
        "ID Number.Current Repository": Value("accession_number", type="repository"),
        "ID Number.Former Repository": Value("former_accession_number", type="repository"),
        "ID Number.Current Accession": Value("accession_number"),
        "ID Number.Former Accession": Value("former_accession_number"),
        "Record.Thumbnail": Value("image_url"),
    }
)

SYNONYMS = table(
    {
        "Work Type, Object Type": Value("work_type"),
        "Work Title, Main Title": Value("title"),
        "Alternative Title, Alternate Title, Alt Title, Other Title": Value("alternative_title"),
        "View": Value("view"),
        "Artist, Maker, Author, Creator.Name, Artist.Name": Value("creator"),
        "Architect": Value("creator", role="architect"),
        "Photographer": Value("creator", role="photographer"),
        "Year, Dates, Date Created, Creation Date": Value("date"),
        "Materials, Medium": Value("material"),
        "Dimensions, Size, Measurement": Value("measurements"),
        "Desc, Note, Notes": Value("description"),
        "Subjects, Subj, Keyword, Keywords, Topic": Value("subject"),
        "Style, Period": Value("style_period"),
        "Site": Value("site"),
        "Repository, Museum": Value("repository"),
        "Accession, Accession Number, Accession No, Acc No": Value("accession_number"),
        "Inscription": Value("inscription"),
        "Copyright": Value("rights"),
        "Credit, Credit Line": Value("credit"),
        "URL": Value("web_page"),
        "Thumbnail, Image URL": Value("image_url"),
    }
)
VALUES = CORE | SYNONYMS

# Name: the field that it describes, the detail that it gives, and the extent of that value.
DETAILS = table(
    {
        "Creator.Role, Artist.Role, Role": ("creator", "role", ""),
        "Creator.Role.Work": ("creator", "role", "work"),
        "Creator.Vital Dates, Creator.Dates, Artist.Dates, Life Dates": ("creator", "life", ""),
        "Creator.Vital Dates.Work": ("creator", "life", "work"),
        "Creator.Nationality, Artist.Nationality, Nationality": ("creator", "nationality", ""),
        "Creator.Nationality.Work": ("creator", "nationality", "work"),
        "Creator.Attribution, Attribution": ("creator", "attribution", ""),
        "Subject.Authority": ("subject", "vocabulary", ""),
        "Relation.Type": ("is_related_to", "type", ""),
    }
)

KEPT = table(
    dict.fromkeys(
        (
            "Record.Source, Record.Creation Date, Creator.Associated Titles",
            "Creator.Corporate Name.Corporate Subordinate Unit",
        ),
        True,
    )
)
"""UCAI names that VRA Core 4 has no place for. They are kept under their names."""

OPEN_ENDED = ("title", "date", "material", "measurements", "description", "styleperiod", "relation")
"""Elements whose unknown qualifiers are read as a type."""

RECORD_TYPE = "recordtype"
IDS = tuple(table({"Record.Native ID, Record.UCAI ID, Record ID, Rec ID, Record No, ID": True}))
"""The names of a record's id, in order of preference."""

KINDS = table({"work": "Work", "image, surrogate": "Image", "collection, group": "Collection"})
RECORD_TAGS = table({"record, rec, work, image, surrogate, item, object, entry, doc, slide": True})
INLINE = table({"i, b, u, em, strong, sup, sub, emph, hi, span, a": "", "br, lb, p": " "})
"""Markup inside a value, each with what stands in its place."""

NAMES = {*VALUES, *DETAILS, *KEPT, *IDS, RECORD_TYPE}
