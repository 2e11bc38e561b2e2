using JointThReg.Numerics;

namespace JointThReg.Tests.Numerics;

public class WorkerTeamTests
{
    [Fact]
    public void Every_piece_runs_once_in_each_of_many_loops_and_no_worker_runs_two_at_a_time()
    {
        var (team, counts, busy) = (new WorkerTeam(4), new int[9], new int[4]);
        using (team.Start())
        {
            for (var loop = 0; loop < 2000; loop++)
                team.Run(loop % 10, (piece, worker) =>
                {
                    Assert.Equal(1, Interlocked.Increment(ref busy[worker]));
                    counts[piece]++;
                    Interlocked.Decrement(ref busy[worker]);
                });
        }
        Assert.Equal(Enumerable.Range(0, 9).Select(piece => 200 * (9 - piece)), counts);
    }

    [Fact]
    public void A_helpers_exception_reaches_the_caller()
    {
        var team = new WorkerTeam(2);
        using var meeting = new Barrier(2);
        using var helpers = team.Start();
        Assert.Throws<InvalidOperationException>(() => team.Run(2, (_, worker) =>
            {
                meeting.SignalAndWait();
                if (worker == 1)
                    throw new InvalidOperationException();
            }));
    }
}
