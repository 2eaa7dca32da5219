using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using WindIslands.Farm;

namespace WindIslands.Cluster.Networking;

/// <summary>
/// Shakes hands with a seed node before joining it. Akka would retry a refused join for ever without a word, and drops
/// messages sent to any address but the advertised one. The handshake gives that address, or the cause of a refusal.
/// </summary>
/// <param name="isRejoining">
/// This node's certificate has been accepted before. Whatever refuses it now has taken the port, and is waited out.
/// </param>
internal sealed class SeedNodeProbe(Network network, Endpoint seedNode, bool isRejoining = false)
{
    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>Tries for as long as it takes, and says what is in the way whenever that changes.</summary>
    /// <exception cref="InputException">The seed node is there, and would refuse this node.</exception>
    public async Task<Route> WaitForAnswer(Action<string> say, CancellationToken cancel)
    {
        string? lastObstacle = null;
        while (true)
        {
            string obstacle;
            try
            {
                var handshake = await ShakeHands(overTls: network.Certificate is not null, cancel);
                if (handshake.Answer is { } answer)
                    return OtherVersion(answer) is { } other
                        ? throw Refusal(other)
                        : new(answer.Address, handshake.OwnHost);

                var difference = await HowCertificatesDiffer(handshake, cancel);
                if (difference is not null && !isRejoining)
                    throw Refusal(difference);
                obstacle = difference ?? "something listens there, but does not answer as a seed node does";
            }
            catch (SocketException fault)
            {
                obstacle = fault.Message.ToLowerInvariant();
            }
            catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
            {
                obstacle = "no answer";
            }

            if (obstacle != lastObstacle)
                say($"Waiting for a seed node at {seedNode} ({obstacle}).");
            lastObstacle = obstacle;
            await Task.Delay(RetryInterval, cancel);
        }
    }

    private string? OtherVersion(AssociatePdu answer) =>
        answer.SystemName == network.Hocon.SystemName
            ? null
            : $"it runs another version ({answer.SystemName}, and this is {network.Hocon.SystemName}). "
                + "Install the same on both";

    /// <summary>A seed node only hangs up, so whether it uses TLS is found by trying the other way.</summary>
    /// <returns>Null if what listens there is no seed node.</returns>
    private async Task<string?> HowCertificatesDiffer(Handshake failed, CancellationToken cancel)
    {
        if (network.Certificate is null)
        {
            var withTls = await ShakeHands(overTls: true, cancel);
            return withTls.ThumbprintShown is null
                ? null
                : "it demands a certificate. Leave --insecure out, and give the same --certificate as it has, if any";
        }

        if (failed.ThumbprintShown is not null && failed.ThumbprintShown != network.Certificate.Thumbprint)
        {
            return network.HasAccountIdentity
                ? "it has another certificate. It probably runs under another account, has another data folder, or "
                    + "was given --certificate. Start both from one account, or give both the same --certificate"
                : "it has another certificate. Give --certificate a copy of the seed node's file, "
                    + "or leave it out if the seed node is your own and was given none";
        }

        var withoutTls = await ShakeHands(overTls: false, cancel);
        if (withoutTls.Answer is not { } answer)
            return null;
        return OtherVersion(answer) ?? "it runs without a certificate. Give --insecure to both or to neither";
    }

    private async Task<Handshake> ShakeHands(bool overTls, CancellationToken cancel)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(HandshakeTimeout);
        using var client = new TcpClient();
        await client.ConnectAsync(seedNode.Host, seedNode.Port, timeout.Token);

        var own = Endpoint.Of((IPEndPoint)client.Client.LocalEndPoint!);
        var handshake = new Handshake(own.Host);
        await using Stream stream = overTls ? new SslStream(client.GetStream()) : client.GetStream();
        try
        {
            if (stream is SslStream tls)
                await tls.AuthenticateAsClientAsync(TlsOptions(handshake), timeout.Token);
            await new AssociatePdu(SystemName: "probe", own).Write(stream, network.Transport, timeout.Token);
            handshake.Answer = await AssociatePdu.Read(stream, timeout.Token);
        }
        catch (Exception fault) when (fault is IOException or AuthenticationException or InvalidDataException)
        {
            // The handshake stays without an answer.
        }

        return handshake;
    }

    /// <summary>Notes the peer's certificate in the handshake, even where it is then refused.</summary>
    private SslClientAuthenticationOptions TlsOptions(Handshake handshake) =>
        new()
        {
            TargetHost = ClusterIdentity.CommonName,
            LocalCertificateSelectionCallback = (_, _, _, _, _) => network.Certificate!,
            RemoteCertificateValidationCallback = (_, shown, _, _) =>
            {
                handshake.ThumbprintShown = shown?.GetCertHashString();
                return IsOwnCertificate(shown);
            },
        };

    private bool IsOwnCertificate(X509Certificate? shown) =>
        network.Certificate is { } own && own.RawDataMemory.Span.SequenceEqual(shown?.GetRawCertData());

    private InputException Refusal(string cause) => new($"The seed node at {seedNode} refused this node: {cause}.");

    /// <param name="Advertised">The address that the seed node gives as its own.</param>
    /// <param name="OwnHost">This machine's address on the way to it.</param>
    internal sealed record Route(Endpoint Advertised, string OwnHost);

    /// <summary>What one connection brought to light.</summary>
    private sealed class Handshake(string ownHost)
    {
        public string OwnHost => ownHost;

        /// <summary>Of the peer's certificate. Null unless the peer speaks TLS.</summary>
        public string? ThumbprintShown { get; set; }

        public AssociatePdu? Answer { get; set; }
    }
}
