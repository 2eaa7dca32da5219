using System.CommandLine;

namespace WindIslands.Cli.Commands;

/// <summary>A command whose help ends with examples. Each is the text that follows the program's name.</summary>
internal sealed class CommandWithExamples(string name, string description, params string[] examples)
    : Command(name, description)
{
    /// <summary>Lets an initialiser list a group of options among the single ones.</summary>
    public void Add(IEnumerable<Option> options)
    {
        foreach (var option in options)
            Add(option);
    }

    /// <param name="action">Returns the exit code.</param>
    public Command Running(Func<ParseResult, Task<int>> action)
    {
        SetAction((parsed, _) => action(parsed));
        return this;
    }

    public Command Running(Action<ParseResult> action)
    {
        SetAction(action);
        return this;
    }

    public void PrintExamples()
    {
        Console.WriteLine("Examples:");
        foreach (var example in examples)
            Console.WriteLine($"  windislands {example}");
    }
}
