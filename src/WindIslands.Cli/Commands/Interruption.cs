using System.Diagnostics;
using System.Runtime.InteropServices;
using WindIslands.Cli.Terminal;

namespace WindIslands.Cli.Commands;

/// <summary>
/// Turns the first SIGINT, SIGTERM or SIGHUP into a request to stop. Another of the first two ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>A wrapper that passes a signal on makes it arrive twice, which is not the user insisting.</summary>
    private static readonly TimeSpan DuplicateWindow = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _source = new();
    private readonly Stopwatch _sinceFirst = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Handle),
        ];

    public CancellationToken Token => _source.Token;

    /// <summary>What to exit with: the signal's code, or success if there was none.</summary>
    public int Code { get; private set; } = ExitCode.Done;

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        // A dropped connection may hang up several times, and nobody is there to insist.
        var isHangUp = context.Signal == PosixSignal.SIGHUP;
        if (isHangUp)
            ForgivingWriter.GuardStandardOutput();
        // This cancels the signal's default action, which is to end the process.
        context.Cancel = isHangUp || _sinceFirst.Elapsed < DuplicateWindow;
        if (_sinceFirst.IsRunning)
            return;
        _sinceFirst.Start();
        Code = context.Signal switch
        {
            PosixSignal.SIGHUP => ExitCode.HungUp,
            PosixSignal.SIGINT => ExitCode.Interrupted,
            _ => ExitCode.Terminated,
        };
        _source.Cancel();
    }
}
