using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Engine.Studies;
using WindIslands.Formats.Drafts;

namespace WindIslands.Cli.Commands;

internal static class InitCommand
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "The folder with your boundary, turbine, wind and other files.",
        DefaultValueFactory = _ => ".",
    };

    public static Command Create() =>
        new CommandWithExamples(
            "init",
            "Tell what each file in a folder is, and draft a study.yaml there.",
            "init my-site"
        )
        {
            Folder,
        }.Running(Run);

    private static void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(Folder);
        var draft = SlowStep.Run("Reading the files", () => StudyDrafter.Write(folder));
        var study = folder == "." ? StudyDraft.FileName : Path.Combine(folder, StudyDraft.FileName);

        Print(
            "Files",
            draft.Used.Select(each =>
                $"{each.Role.Key, -19} {each.File}{(each.Guess is null ? "" : $" (a guess: {each.Guess})")}"
            )
        );
        Print("Left out", draft.LeftOut.Select(each => $"{each.Name}: {each.Why}"));
        Print("Questions", DraftText.QuestionLines(draft));

        var first = draft.Questions.Count(question => question.IsNeeded) switch
        {
            0 => "Next,",
            1 => "Answer question 1 in it, and then",
            var needed => $"Answer the first {needed} questions in it, and then",
        };
        string[] count = draft.NeedsCount ? ["--set", $"{DraftQuestions.CountKey}={DraftQuestions.ExampleCount}"] : [];
        Print(
            $"Wrote {study}. {first} run it{(draft.NeedsCount ? " with your own count" : "")}:",
            [ShellWords.Join(["windislands", "run", study, .. count, "--time", "1m"])]
        );
    }

    private static void Print(string heading, IEnumerable<string> rows)
    {
        string[] lines = [heading, .. rows.Select(row => $"  {row}")];
        if (lines.Length > 1)
            Array.ForEach(lines, line => Console.WriteLine(ConsoleText.OneLine(line)));
    }
}
