using System.CommandLine;
using WindIslands.Cli.Commands;
using WindIslands.Cli.Terminal;

// Starting is most of what an evaluation takes, and scripts call it many times.
using var profile = args is ["evaluate", ..] ? new StartupProfile() : null;
ForgivingWriter.GuardStandardError();
return await CommandLine.Run(
    args,
    new RootCommand("Optimises wind farm layouts, on one machine or on many.")
    {
        InitCommand.Create(),
        RunCommand.Create(),
        ResumeCommand.Create(),
        SweepCommand.Create(),
        ReproduceCommand.Create(),
        ReportCommand.Create(),
        NodeCommand.Create(),
        StandbyCommand.Create(),
        MonitorCommand.Create(),
        CertificateCommand.Create(),
        EvaluateCommand.Create(),
        CompareCommand.Create(),
        CasesCommand.Create(),
    }
);
