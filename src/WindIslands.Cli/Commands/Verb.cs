using System.CommandLine;

namespace WindIslands.Cli.Commands;

/// <summary>A command whose help ends with examples. Each example is the text that follows the program's name.</summary>
internal sealed class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    public Verb With(params IEnumerable<Option> options)
    {
        foreach (var option in options)
            Add(option);
        return this;
    }
}
