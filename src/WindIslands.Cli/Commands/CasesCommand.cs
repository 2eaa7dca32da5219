using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Engine.Studies;
using WindIslands.Farm;
using WindIslands.Formats.Cases;
using WindIslands.Formats.Files;

namespace WindIslands.Cli.Commands;

internal static class CasesCommand
{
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

    public static Command Create() =>
        new CommandWithExamples(
            "cases",
            "List the built-in cases, or write one out as an editable study.",
            "cases",
            "cases iea37-16 --export my-site"
        )
        {
            Name,
            Export,
            StudyOptions.Json,
        }.Running(Run);

    private static void Run(ParseResult parsed)
    {
        var name = parsed.GetValue(Name);
        var exported = parsed.GetValue(Export) is { } folder ? ExportTo(folder, name) : null;
        if (parsed.GetValue(StudyOptions.Json))
            Console.WriteLine(Json(name is null ? BuiltInCases.Names : [name]));
        else if (exported is not null)
            Console.WriteLine($"Wrote {exported}. Edit it, and give it to 'windislands run'.");
        else if (name is not null)
            Console.Write(BuiltInCases.File(name).ReadText());
        else
            PrintList();
    }

    private static string ExportTo(string folder, string? name)
    {
        if (name is null)
            throw new InputException("--export needs the name of a case. 'windislands cases' lists them.");
        return CaseExport.Write(name, folder);
    }

    private static void PrintList()
    {
        foreach (var name in BuiltInCases.Names)
            Console.WriteLine($"{name, -10}  {BuiltInCases.Title(name)}");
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
