using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using WindIslands.Farm;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// Greets a seed before joining it. Akka would retry a refused join for ever without a word, and drops messages sent to
/// any name but the advertised one. The greeting gives that name, and tells a wrong certificate from a wrong version.
/// </summary>
internal sealed class SeedFinder(Network network, Endpoint seed)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private string? _certificateSeen;

    /// <summary>Why the last call found no seed.</summary>
    public string Obstacle { get; private set; } = "";

    /// <returns>The seed's advertised address and this machine's own on the way to it, or null if no seed answers.</returns>
    /// <exception cref="InputException">The seed is there, and would refuse this node.</exception>
    public async Task<(Endpoint Seed, string OwnAddress)?> Find(CancellationToken cancel)
    {
        var usesTls = network.Certificate is not null;
        _certificateSeen = null;
        try
        {
            if (await Greet(usesTls, cancel) is var (greeting, ownAddress))
            {
                return greeting.System == network.Hocon.SystemName
                    ? (greeting.Address, ownAddress)
                    : throw Refusal(
                        $"it runs another version ({greeting.System}, and this is {network.Hocon.SystemName}). Install the same on both"
                    );
            }

            if (_certificateSeen is not null && _certificateSeen != network.Certificate!.Thumbprint)
                throw Refusal("it has another certificate. Give --certificate a copy of the seed's file");
            if (await Greet(!usesTls, cancel) is not null && usesTls)
                throw Refusal("it runs without a certificate. Give --certificate to both or to neither");
            if (_certificateSeen is not null && !usesTls)
                throw Refusal("it demands a certificate. Give --certificate a copy of the seed's file");
            Obstacle = "something listens there, but does not answer as a seed node does";
        }
        catch (SocketException fault)
        {
            Obstacle = fault.Message.ToLowerInvariant();
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            Obstacle = "no answer";
        }

        return null;
    }

    private async Task<(Greeting Greeting, string OwnAddress)?> Greet(bool overTls, CancellationToken cancel)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(Patience);
        using var client = new TcpClient();
        await client.ConnectAsync(seed.Host, seed.Port, timeout.Token);
        var own = Endpoint.Of((IPEndPoint)client.Client.LocalEndPoint!);
        await using Stream stream = overTls ? new SslStream(client.GetStream()) : client.GetStream();
        try
        {
            if (stream is SslStream tls)
                await tls.AuthenticateAsClientAsync(TlsOptions(), timeout.Token);
            await new Greeting("greeter", own).Write(stream, network.Transport, timeout.Token);
            return (await Greeting.Read(stream, timeout.Token), own.Host);
        }
        catch (Exception fault) when (fault is IOException or AuthenticationException or InvalidDataException)
        {
            return null;
        }
    }

    private SslClientAuthenticationOptions TlsOptions() =>
        new()
        {
            TargetHost = "windislands",
            LocalCertificateSelectionCallback = (_, _, _, _, _) => network.Certificate!,
            RemoteCertificateValidationCallback = (_, certificate, _, _) =>
            {
                _certificateSeen = certificate?.GetCertHashString();
                return network.Certificate is { } own
                    && own.RawDataMemory.Span.SequenceEqual(certificate?.GetRawCertData());
            },
        };

    private InputException Refusal(string cause) => new($"The seed at {seed} refused this node: {cause}.");
}
