using WindIslands.Formats.Schema;

namespace WindIslands.Formats.Sources;

/// <summary>The study keys that may stand wherever a file is named.</summary>
internal static class SourceKeys
{
    public static IReadOnlyList<SchemaKey> All { get; } =
    [
        SchemaKey.Text("file", "A path, relative to the file that names it."),
        SchemaKey.Text("sheet", "A workbook's sheet, where several fit."),
        SchemaKey.OneOf("decimal", ["point", "comma"], "A table's decimal mark, where its numbers do not show it."),
        new(
            "columns",
            "A table's columns by their roles, where their names do not tell: {x: xlong, y: ylat}.",
            new NamedSchema(new TextSchema())
        ),
        new(
            "where",
            "Keeps the rows or features whose attribute has this value, or one of these: {name: Lease A}.",
            new NamedSchema(ListSchema.OneOrMany(new TextSchema()))
        ),
    ];
}
