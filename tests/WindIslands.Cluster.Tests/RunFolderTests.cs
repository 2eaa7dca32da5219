using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;

namespace WindIslands.Cluster.Tests;

public sealed class RunFolderTests : IDisposable
{
    private readonly string _parent = Directory.CreateTempSubdirectory("windislands-").FullName;
    private readonly List<string> _warnings = [];

    private string Folder => Path.Combine(_parent, "run");

    private string Latest => Path.Combine(Folder, "checkpoint");

    public void Dispose() => Directory.Delete(_parent, recursive: true);

    [Fact]
    public void A_checkpoint_comes_back_as_it_was()
    {
        var saved = At(3) with
        {
            RunLimits = new(Generations: null, Seconds: 2.5, IsExact: false),
            Snapshot = At(3).Snapshot with { IsStalled = true },
        };
        using var folder = RunFolder.Create(Folder, saved);
        var loaded = folder.Load(_warnings.Add);
        Assert.Equivalent(saved with { Study = null! }, loaded with { Study = null! }, strict: true);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Any_flipped_or_missing_byte_falls_back_to_the_checkpoint_before()
    {
        using var folder = RunFolder.Create(Folder, At(1));
        folder.Save(At(2));
        var sound = File.ReadAllBytes(Latest);
        var random = new Random(1);
        for (var trial = 0; trial < 40; trial++)
        {
            byte[] flipped = [.. sound];
            var place = trial < 2 ? 0 : random.Next(sound.Length);
            flipped[place] ^= 1;
            var truncated = sound[..place];
            File.WriteAllBytes(Latest, trial % 2 == 0 ? flipped : truncated);

            Assert.Equal(1, folder.Load(_warnings.Add).Snapshot.Generation);
            Assert.Contains("damaged", _warnings[trial]);
        }
    }

    [Fact]
    public void A_damaged_checkpoint_never_takes_the_place_of_the_sound_one()
    {
        using (var first = RunFolder.Create(Folder, At(1)))
            first.Save(At(2));
        File.WriteAllText(Latest, "");
        using var folder = RunFolder.Open(Folder);
        folder.Load(_warnings.Add);
        folder.Save(At(3));
        File.WriteAllText(Latest, "");
        Assert.Equal(1, folder.Load(_warnings.Add).Snapshot.Generation);

        File.WriteAllText(Latest + ".previous", "");
        Assert.Contains("Restore a copy", Assert.Throws<InputException>(() => folder.Load(_warnings.Add)).Message);
    }

    [Fact]
    public void A_full_disk_leaves_the_last_good_checkpoint()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "This system has no /dev/full.");
        using var folder = RunFolder.Create(Folder, At(1));
        File.CreateSymbolicLink(Path.Combine(Folder, ".checkpoint.tmp"), "/dev/full");
        Assert.Contains("No space left", Assert.Throws<IOException>(() => folder.Save(At(2))).Message);
        Assert.Equal(1, folder.Load(_warnings.Add).Snapshot.Generation);
        Assert.Empty(_warnings);
    }

    private static Checkpoint At(int generation)
    {
        var stored = Fixtures.Read(Fixtures.CheckpointV1);
        return stored with { Snapshot = stored.Snapshot with { Generation = generation } };
    }
}
