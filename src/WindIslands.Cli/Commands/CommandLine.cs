using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using WindIslands.Cli.Terminal;
using WindIslands.Farm;

namespace WindIslands.Cli.Commands;

/// <summary>Runs the command that the arguments name, and turns every fault into a message and an exit code.</summary>
internal static class CommandLine
{
    /// <summary>One mistake can make every later word an error too.</summary>
    private const int UsageErrorsShown = 2;

    public static async Task<int> Run(string[] args, RootCommand root)
    {
        // A file's name may begin with @, so there are no response files.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var isUsageError = parsed.Action is ParseErrorAction;
        // With no arguments at all, invoking the parser's error prints the whole help.
        if (isUsageError && args.Length > 0)
            return RefuseUsage(parsed);

        try
        {
            // Commands that have something to save handle signals themselves.
            var code = await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
            if (parsed is { Action: HelpAction, CommandResult.Command: CommandWithExamples command })
                command.PrintExamples();
            return isUsageError ? ExitCode.BadInput : code;
        }
        catch (InputException fault)
        {
            StandardError.Error(fault.Message);
            return ExitCode.BadInput;
        }
        catch (Exception fault)
        {
            StandardError.Error(Describe(fault));
            return ExitCode.Failed;
        }
    }

    private static int RefuseUsage(ParseResult parsed)
    {
        foreach (var error in parsed.Errors.Take(UsageErrorsShown))
            StandardError.Error(error.Message);
        var help = parsed.CommandResult.Command is CommandWithExamples command ? $"{command.Name} --help" : "--help";
        StandardError.Line($"See 'windislands {help}'.");
        return ExitCode.BadInput;
    }

    private static string Describe(Exception fault)
    {
        if (Environment.GetEnvironmentVariable("WINDISLANDS_DEBUG") == "1")
            return fault.ToString();
        if (fault is OutOfMemoryException)
            return "The process ran out of memory. Give it more, or fewer --threads.";
        return fault is IOException or UnauthorizedAccessException or InvalidDataException
            ? fault.Message
            : $"{fault.Message} ({fault.GetType().Name}; set WINDISLANDS_DEBUG=1 for details to report.)";
    }
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int HungUp = 129;

    public const int Interrupted = 130;
    public const int Terminated = 143;
}
