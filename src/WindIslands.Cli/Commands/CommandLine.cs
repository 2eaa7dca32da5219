using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using WindIslands.Cli.Terminal;
using WindIslands.Farm;

namespace WindIslands.Cli.Commands;

/// <summary>Runs the command that the arguments name, and turns every fault into a short message and an exit code.</summary>
internal static class CommandLine
{
    public static async Task<int> Run(string[] args, RootCommand root)
    {
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction && args.Length > 0)
            return RefuseUsage(parsed);

        try
        {
            // Commands that have something to save handle signals themselves.
            var code = await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
            if (parsed is { Action: HelpAction, CommandResult.Command: Verb verb })
                Console.WriteLine(
                    $"Examples:\n{string.Join('\n', verb.Examples.Select(example => $"  windislands {example}"))}"
                );
            return parsed.Action is ParseErrorAction ? ExitCode.BadInput : code;
        }
        catch (InputException fault)
        {
            Say.Error(fault.Message);
            return ExitCode.BadInput;
        }
        catch (Exception fault)
        {
            Say.Error(Describe(fault));
            return ExitCode.Failed;
        }
    }

    private static int RefuseUsage(ParseResult parsed)
    {
        foreach (var error in parsed.Errors.Take(2))
            Say.Error(error.Message);
        Say.Line($"See 'windislands {(parsed.CommandResult.Command is Verb verb ? verb.Name + " " : "")}--help'.");
        return ExitCode.BadInput;
    }

    private static string Describe(Exception fault) =>
        fault switch
        {
            _ when Environment.GetEnvironmentVariable("WINDISLANDS_DEBUG") == "1" => fault.ToString(),
            IOException or UnauthorizedAccessException or InvalidDataException => fault.Message,
            _ => $"{fault.Message} ({fault.GetType().Name}; set WINDISLANDS_DEBUG=1 for details to report.)",
        };
}
