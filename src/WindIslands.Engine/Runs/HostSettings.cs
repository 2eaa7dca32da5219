using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Networking;
using WindIslands.Farm;

namespace WindIslands.Engine.Runs;

/// <summary>Where a run's work is done. None of it bears on the result.</summary>
/// <param name="Threads">Evaluators in this process.</param>
internal sealed record HostSettings(int Threads)
{
    /// <summary>If it has an address to listen on, this process is the seed node of a cluster.</summary>
    public Network Network { get; init; } = new NetworkSettings().Load();

    /// <summary>The search begins when this many nodes are up, this one included.</summary>
    public int MinNodes { get; init; } = 1;

    public SeedNode StartSeedNode() =>
        Network.Listen is { } listen ? SeedNode.Listening(Network, listen) : SeedNode.Alone(Network.Hocon);
}

/// <summary>What a user says about a process's part in a cluster. See <see cref="Network"/>.</summary>
internal sealed record NetworkSettings
{
    public Endpoint? Listen { get; init; }

    public Endpoint? Advertise { get; init; }

    public string? CertificateFile { get; init; }

    public bool IsInsecure { get; init; }

    public string? HoconFile { get; init; }

    /// <summary>True for a worker, standby or monitor, which is in a cluster even without <see cref="Listen"/>.</summary>
    public bool IsJoining { get; init; }

    /// <summary>Reads the files, and refuses addresses that are useless or unsafe. It opens no port.</summary>
    public Network Load()
    {
        var certificate = CertificateFile is null ? null : ClusterIdentity.Load(CertificateFile);
        var network = new Network(Hocon.Load(HoconFile), Listen, Advertise, certificate, IsInsecure);
        if (Advertise is { IsWildcard: true })
        {
            throw new InputException(
                $"--advertise {Advertise.Host} names no machine. Give the address that the others know."
            );
        }

        if (Listen is not null)
            network.RefuseIfExposed(Listen);

        var isInCluster = IsJoining || Listen is not null;
        return isInCluster && certificate is null && !IsInsecure
            ? network with
            {
                Certificate = AccountIdentity.Load(AccountIdentity.UsersDataFolder),
                HasAccountIdentity = true,
            }
            : network;
    }
}
