using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Networking;

namespace WindIslands.Cli.Commands;

internal static class CertificateCommand
{
    private static readonly Argument<string> Target = new("FILE")
    {
        Description = "The file to make. It must not exist.",
    };

    public static Command Create() =>
        new CommandWithExamples("certificate", "Make a cluster's TLS identity.", "certificate cluster.pfx")
        {
            Target,
        }.Running(Run);

    private static void Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(Target);
        var fingerprint = ClusterIdentity.Create(path);
        StandardError.Line(
            $"Wrote {path}, valid for {ClusterIdentity.YearsValid} years. SHA-256 fingerprint: {fingerprint}"
        );
        StandardError.Line(
            "Copy it to every machine and give it as --certificate. Whoever holds it can join, so keep it private."
        );
    }
}
