using System.Security.Cryptography.X509Certificates;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;

namespace WindIslands.Cluster.Networking;

/// <summary>
/// The identity by which one account's processes know each other when none is given. Every account on a machine can
/// connect to a loopback port, but only the owner can read this file.
/// </summary>
internal static class AccountIdentity
{
    private const string FileName = "account.pfx";

    private const UnixFileMode OfOthers =
        UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.OtherRead | UnixFileMode.OtherWrite;

    /// <summary>Nobody is there to renew it.</summary>
    private static readonly DateTimeOffset Never = new(9999, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>XDG_DATA_HOME is heeded on every system, although .NET does so on Linux alone.</summary>
    public static string UsersDataFolder =>
        Environment.GetEnvironmentVariable("XDG_DATA_HOME") is { } given && Path.IsPathFullyQualified(given)
            ? given
            : Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            );

    /// <summary>Makes it on first use.</summary>
    public static X509Certificate2 Load(string dataFolder)
    {
        var folder = Path.Combine(dataFolder, "windislands", "identity");
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
            Create(folder);

        const string Remedy = "Delete it, and a new one is made; or give --certificate FILE.";
        if (!OperatingSystem.IsWindows() && File.Exists(path) && (File.GetUnixFileMode(path) & OfOthers) != 0)
            throw new InputException($"Your identity {path} is open to other accounts. {Remedy}");
        return ClusterIdentity.Load(path, role: "Your identity", Remedy);
    }

    /// <summary>
    /// Renaming a folder fails if a full one is in the way, and renaming a file does not. So of several processes that
    /// start at once, one makes the identity and the others read it.
    /// </summary>
    private static void Create(string folder)
    {
        try
        {
            RemoveIfEmpty(folder);
            DurableWrites.TryCreateFolder(folder, draft =>
                ClusterIdentity.Create(Path.Combine(draft, FileName), Never)
            );
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{folder} cannot be written, and is to hold the identity that keeps other accounts out of your "
                    + "cluster. Set XDG_DATA_HOME to a folder of your own, or give --certificate FILE.",
                fault
            );
        }
    }

    private static void RemoveIfEmpty(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: false);
        }
        catch (IOException)
        {
            // It is absent, or another process has just filled it.
        }
    }
}
