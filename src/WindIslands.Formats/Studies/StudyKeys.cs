using System.Text.Encodings.Web;
using System.Text.Json;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Wind;
using static WindIslands.Formats.Schema.SchemaKey;

namespace WindIslands.Formats.Studies;

/// <summary>Every key of the study file. Each part's own keys stand beside its reader.</summary>
internal static class StudyKeys
{
    private static readonly JsonSerializerOptions SchemaLayout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static MapSchema Root { get; } =
        new([
            Text("name", "The study's name in results."),
            Text("base", "A windIO system, a study or a built-in case, which the other keys override."),
            new("site", "Where turbines may stand.", SiteKeys.Schema()),
            new("turbine", "The default turbine type: a file, or a map.", TurbineKeys.Schema()),
            new(
                StudyTypes.Key,
                "More turbine types, by name. Without turbine, the first is the default.",
                new NamedSchema(TurbineKeys.Schema())
            ),
            new("wind", "The wind climate: a file, or a map.", WindKeys.Schema()),
            new("wake", "The wake model and its parameters.", WakeReader.Schema()),
            .. MixReader.Keys(),
            new(
                "layout",
                "The layout that evaluate scores, and that run starts from and compares with.",
                SiteKeys.Positions()
            ),
            .. ObjectiveReader.Keys(),
            .. Topic.All.Select(topic => topic.Schema).OfType<SchemaKey>(),
            .. ConstraintReader.Keys(),
            new("search", "How layouts are searched for.", SearchReader.Schema()),
            new(
                "assumptions",
                "Notes by study key, shown with results. One lapses when its key is overridden.",
                new NotesSchema()
            ),
        ]);

    public static string JsonSchema()
    {
        var schema = Root.ToJson();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "WindIslands study");
        return schema.ToJsonString(SchemaLayout) + '\n';
    }
}
