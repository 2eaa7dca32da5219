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
    ];
}
