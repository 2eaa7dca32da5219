using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Networking;
using WindIslands.Farm;

namespace WindIslands.Engine.Runs;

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
