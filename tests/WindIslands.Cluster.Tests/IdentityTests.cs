using System.Security.Cryptography.X509Certificates;
using WindIslands.Cluster.Networking;
using WindIslands.Farm;

namespace WindIslands.Cluster.Tests;

public sealed class IdentityTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("windislands-").FullName;

    private string OnlyFile => Assert.Single(Directory.GetFiles(_folder, "*", SearchOption.AllDirectories));

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task All_who_start_at_once_get_one_identity_that_outlasts_them()
    {
        const int Starters = 8;
        using var start = new Barrier(Starters);

        var identities = await Task.WhenAll(
            Enumerable.Range(0, Starters).Select(_ => Task.Factory.StartNew(Load, TaskCreationOptions.LongRunning))
        );

        Assert.All(identities, each => Assert.Equal(ClusterIdentity.Load(OnlyFile).Thumbprint, each.Thumbprint));
        Assert.True(identities[0].NotAfter > DateTime.Now.AddYears(1000));

        X509Certificate2 Load()
        {
            start.SignalAndWait(TestContext.Current.CancellationToken);
            return AccountIdentity.Load(_folder);
        }
    }

    [Fact]
    public void One_that_others_can_read_is_refused_and_deleting_it_gives_another()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }
        var first = AccountIdentity.Load(_folder);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(OnlyFile));

        File.SetUnixFileMode(OnlyFile, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.OtherRead);
        Assert.Contains("other accounts", Assert.Throws<InputException>(() => AccountIdentity.Load(_folder)).Message);

        File.Delete(OnlyFile);
        Assert.NotEqual(first.Thumbprint, AccountIdentity.Load(_folder).Thumbprint);
    }

    [Fact]
    public void Without_a_data_folder_the_ways_out_are_named()
    {
        var file = Path.Combine(_folder, "file");
        File.WriteAllText(file, "");

        Assert.Matches(
            "XDG_DATA_HOME.*--certificate",
            Assert.Throws<InputException>(() => AccountIdentity.Load(file)).Message
        );
    }

    [Fact]
    public void An_expired_certificate_is_refused()
    {
        var path = Path.Combine(_folder, "old.pfx");
        ClusterIdentity.Create(path, expiry: new(2020, 3, 4, 12, 0, 0, TimeSpan.Zero));

        Assert.Contains(
            "expired on 2020-03-04",
            Assert.Throws<InputException>(() => ClusterIdentity.Load(path)).Message
        );
    }
}
