using System.CommandLine;
using WindIslands.Farm;
using WindIslands.Formats.Cases;
using WindIslands.Formats.Files;
using WindIslands.Formats.Studies;

namespace WindIslands.Cli.Commands;

internal static class CasesCommand
{
    private static readonly OutputFile SchemaFile = new("study.schema.json", "\"title\": \"WindIslands study\"");
    private static readonly OutputFile StudyFile = new("study.yaml", "# yaml-language-server: $schema=");

    private static readonly Argument<string?> Name = new("NAME")
    {
        Description = "A case to show or export.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> Export = new("--export")
    {
        Description = "Write the case to DIR/study.yaml, with the schema that gives completion in editors.",
        HelpName = "DIR",
    };

    public static Verb Create()
    {
        var verb = new Verb(
            "cases",
            "List the built-in cases, or write one out as an editable study.",
            "cases",
            "cases iea37-16 --export my-site"
        )
        {
            Name,
            Export,
            StudyOptions.Json,
        };
        verb.SetAction(parsed =>
        {
            var (name, folder) = (parsed.GetValue(Name), parsed.GetValue(Export));
            if (folder is not null)
                Write(
                    name
                        ?? throw new InputException(
                            "--export needs the name of a case. 'windislands cases' lists them."
                        ),
                    folder
                );
            if (parsed.GetValue(StudyOptions.Json))
                Console.WriteLine(Json(name is null ? BuiltInCases.Names : [name]));
            else if (folder is not null)
                Console.WriteLine($"Wrote {StudyFile.PathIn(folder)}. Edit it, and give it to 'windislands run'.");
            else if (name is not null)
                Console.Write(BuiltInCases.File(name).ReadText());
            else
                Array.ForEach(BuiltInCases.Names, each =>
                    Console.WriteLine($"{each, -10}  {BuiltInCases.Title(each)}")
                );
        });
        return verb;
    }

    private static void Write(string name, string folder)
    {
        var text = BuiltInCases.File(name).ReadText();
        if (File.Exists(folder) || StudyFile.ExistsIn(folder))
        {
            throw new InputException(
                $"{folder}: it is a file or already holds a study.yaml, which is never overwritten. Export to another folder."
            );
        }
        SchemaFile.Write(folder, StudyKeys.JsonSchema());
        StudyFile.Write(folder, $"{StudyFile.Mark}{SchemaFile.Name}\n{text}");
    }

    private static string Json(string[] names) =>
        JsonText.Object(json =>
        {
            json.WriteStartArray("cases");
            foreach (var name in names)
            {
                json.WriteStartObject();
                json.WriteString("name", name);
                json.WriteString("title", BuiltInCases.Title(name));
                json.WriteEndObject();
            }
            json.WriteEndArray();
        });
}
