using WindIslands.Farm;
using WindIslands.Formats.Cases;
using WindIslands.Formats.Files;
using WindIslands.Formats.Studies;

namespace WindIslands.Engine.Studies;

/// <summary>Writes a built-in case out as a study to edit, with the schema that gives completion in editors.</summary>
internal static class CaseExport
{
    private static readonly OutputFile SchemaFile = new("study.schema.json", "\"title\": \"WindIslands study\"");
    private static readonly OutputFile StudyFile = new("study.yaml", "# yaml-language-server: $schema=");

    /// <returns>The path of the study file.</returns>
    public static string Write(string name, string folder)
    {
        var text = BuiltInCases.File(name).ReadText();
        if (File.Exists(folder) || StudyFile.ExistsIn(folder))
        {
            throw new InputException(
                $"{folder}: it is a file or already holds a study.yaml, which is never overwritten. "
                    + "Export to another folder."
            );
        }

        SchemaFile.Write(folder, StudyKeys.JsonSchema());
        StudyFile.Write(folder, $"{StudyFile.Mark}{SchemaFile.Name}\n{text}");
        return StudyFile.PathIn(folder);
    }
}
