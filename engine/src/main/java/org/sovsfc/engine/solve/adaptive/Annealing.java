package org.sovsfc.engine.solve.adaptive;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/**
 * Simulated annealing over the columns of a table. Limits may be exceeded at a penalty, which grows for as long as
 * they are. A move gives one chain a random column, and lets a few chains on overloaded rows get out of the way.
 *
 * <p>The energy is the objective plus a part of the price of what the columns use. That part rewards leaving scarce
 * capacity free, which is the only guidance among the many assignments of equal weight.
 */
final class Annealing {
    private static final int STEPS = 500;
    private static final int EJECTIONS = 4;
    private static final double SLACK = 1e-8;
    private static final int MOST_MOVES_PER_STEP = 4000;

    private static final double PENALTY_GROWTH = 0.1;
    /** A penalty first falls at this share of the rate at which it grows. */
    private static final double RELIEF = 0.3;

    /** How often a chain's most profitable column is in the urn. */
    private static final double MOST_TICKETS = 8;
    /** Columns count as favourites from this far through the cooling. */
    private static final double SETTLED = 0.3;

    /** The columns that were in use at the end of some step. */
    final BitSet favourites = new BitSet();

    private final ColumnTable table;
    private final int[] start;
    private final int[] row;
    private final double[] amount;
    private final PhaseGoal goal;
    private final SplittableRandom random;
    private final Schedule schedule;
    private final double hottest;
    private final double[] energy;
    /** The columns to draw from, the promising ones several times. */
    private final int[] urn;
    /** By request its column; by row its load less its limit, its penalty for each unit over, and its requests. */
    private final int[] column;
    private final double[] excess;
    private final double[] penalty;
    private final double[] leastPenalty;
    private final int[][] users;
    private final int[] userCount;
    /** The columns that the move under way has left and taken. */
    private final int[] left = new int[EJECTIONS + 1];
    private final int[] taken = new int[EJECTIONS + 1];
    private int changes;
    private int overloaded;
    private double weight;
    private double cost;
    private double shortfallPenalty;
    private int[] best;
    private double bestWeight = Double.NEGATIVE_INFINITY;
    private double bestCost;

    Annealing(ColumnTable table, PhaseGoal goal, DualPrices duals, Assignment from, Schedule schedule, long seed) {
        this.schedule = schedule;
        this.table = table;
        this.goal = goal;
        hottest = schedule.heat * goal.unit;
        start = table.start;
        row = table.row;
        amount = table.amount;
        random = new SplittableRandom(seed);
        energy = new double[table.owner.length];
        IntStream.Builder tickets = IntStream.builder();
        for (EmbeddingRequest request : table.problem.requests()) {
            rate(request, duals, tickets);
        }
        urn = tickets.build().toArray();
        int rows = table.limit.length;
        excess = new double[rows];
        leastPenalty = new double[rows];
        for (int i = 0; i < rows; i++) {
            excess[i] = -table.limit[i];
            leastPenalty[i] = schedule.leastPenalty(table.price(i, duals), goal.unit / table.meanAmount[i]);
        }
        penalty = leastPenalty.clone();
        shortfallPenalty = schedule == Schedule.POLISH ? 0 : 3 * hottest / goal.weightUnit;
        users = new int[rows][4];
        userCount = new int[rows];
        column = table.columnsOf(from);
        for (int j : column) {
            put(j);
            enrol(j);
        }
        keepIfBest();
    }

    /** Sets the energy of the request's columns, and puts them in the urn. */
    private void rate(EmbeddingRequest request, DualPrices duals, IntStream.Builder tickets) {
        double most = duals.bestProfit(request);
        int first = table.first[request.index()];
        int end = table.first[request.index() + 1];
        for (int j = first; j < end && end > first + 1; j++) {
            Candidate way = table.candidate[j];
            double profit = way == null ? 0 : duals.profit(request, way);
            energy[j] = way == null ? 0 : -(1 - schedule.guidance) * duals.value(request, way)
                    - schedule.guidance * profit;
            for (double n = MOST_TICKETS * Math.exp((profit - most) / hottest / 2); n > 0; n--) {
                tickets.add(j);
            }
        }
    }

    /** Cools down over so many moves, or faster if time is short. It stops on reaching a weight and a cost. */
    void run(long moves, double enoughWeight, double enoughCost, Deadline deadline) {
        int steps = (int) Math.max(STEPS, moves / MOST_MOVES_PER_STEP);
        for (int step = 1; urn.length > 0 && (bestWeight < enoughWeight - SLACK || bestCost > enoughCost); step++) {
            double progress = deadline.progress((double) step / (steps + 1));
            if (progress >= 1) {
                break;
            }
            double temperature = hottest * Math.pow(schedule.cooling, progress);
            for (long i = moves / steps; i >= 0; i--) {
                move(temperature);
            }
            // Penalties fall ever more slowly, so that in the end all limits hold at once.
            double relief = 1 - PENALTY_GROWTH * RELIEF * Math.pow(goal.cost ? 0.3 : 0.02, progress);
            for (int i = 0; i < penalty.length; i++) {
                penalty[i] = adapt(penalty[i], excess[i] > SLACK, relief, leastPenalty[i]);
            }
            shortfallPenalty = adapt(shortfallPenalty, weight < goal.keptWeight - SLACK, relief, 0);
            if (progress > SETTLED) {
                for (int j : column) {
                    favourites.set(j);
                }
            }
        }
    }

    private double adapt(double now, boolean exceeded, double relief, double least) {
        return exceeded ? Math.min(now * (1 + PENALTY_GROWTH), 1e6 * hottest) : Math.max(least, now * relief);
    }

    /** The best state that kept all limits, and the last state cut down to them. */
    List<Assignment> results() {
        return Stream.of(best, column).filter(Objects::nonNull).map(table::assignment).collect(Collectors.toList());
    }

    private void move(double temperature) {
        int j = urn[random.nextInt(urn.length)];
        int old = column[table.owner[j]];
        if (old == j) {
            return;
        }
        double allowed = -temperature * Math.log(random.nextDouble());
        changes = 0;
        double change = take(old) + replace(old, j);
        for (int tries = 0; tries < EJECTIONS && change > allowed; tries++) {
            int crowded = crowdedRow();
            if (crowded == Graph.NONE) {
                break;
            }
            change += eject(users[crowded][random.nextInt(userCount[crowded])], temperature);
        }
        for (int i = changes - 1; i >= 0; i--) {
            if (change <= allowed) {
                withdraw(left[i]);
                enrol(taken[i]);
            } else {
                take(taken[i]);
                put(left[i]);
                column[table.owner[left[i]]] = left[i];
            }
        }
        if (change <= allowed) {
            keepIfBest();
        }
    }

    /** A random overloaded row of the latest column taken that has any. */
    private int crowdedRow() {
        int chosen = Graph.NONE;
        for (int i = changes - 1, found = 0; i >= 0 && found == 0; i--) {
            for (int k = start[taken[i]]; k < start[taken[i] + 1]; k++) {
                if (excess[row[k]] > SLACK && userCount[row[k]] > 0 && (++found == 1 || random.nextInt(found) == 0)) {
                    chosen = row[k];
                }
            }
        }
        return chosen;
    }

    /** Gives the request its best other column, unless that is clearly worse. Returns the change in energy. */
    private double eject(int request, double temperature) {
        for (int i = 0; i < changes; i++) {
            if (table.owner[taken[i]] == request) {
                return 0;
            }
        }
        int old = column[request];
        double change = take(old);
        int choice = old;
        double least = temperature / 2 - change;
        for (int j = table.first[request]; j < table.first[request + 1]; j++) {
            double added = j == old ? least : energyOfAdding(j, least);
            if (added < least) {
                least = added;
                choice = j;
            }
        }
        return change + (choice == old ? put(old) : replace(old, choice));
    }

    private double replace(int old, int j) {
        left[changes] = old;
        taken[changes++] = j;
        column[table.owner[j]] = j;
        return put(j);
    }

    /** Stops counting once the sum reaches the limit. */
    private double energyOfAdding(int j, double limit) {
        double sum = energy[j] - shortfallSaved(j);
        for (int k = start[j], end = start[j + 1]; k < end && sum < limit; k++) {
            double over = excess[row[k]] + amount[k];
            if (over > SLACK) {
                sum += penalty[row[k]] * (over < amount[k] ? over : amount[k]);
            }
        }
        return sum;
    }

    private double shortfallSaved(int j) {
        double shortfall = goal.keptWeight - weight;
        return shortfall <= 0 ? 0 : shortfallPenalty * (shortfall < table.weight[j] ? shortfall : table.weight[j]);
    }

    private double put(int j) {
        double change = energy[j] - shortfallSaved(j);
        weight += table.weight[j];
        for (int k = start[j], end = start[j + 1]; k < end; k++) {
            double before = excess[row[k]];
            double after = before + amount[k];
            excess[row[k]] = after;
            if (after > SLACK) {
                overloaded += before > SLACK ? 0 : 1;
                change += penalty[row[k]] * (before > SLACK ? amount[k] : after);
            }
        }
        return change;
    }

    private double take(int j) {
        weight -= table.weight[j];
        double change = shortfallSaved(j) - energy[j];
        for (int k = start[j], end = start[j + 1]; k < end; k++) {
            double before = excess[row[k]];
            double after = before - amount[k];
            excess[row[k]] = after;
            if (before > SLACK) {
                overloaded -= after > SLACK ? 0 : 1;
                change -= penalty[row[k]] * (after > SLACK ? amount[k] : before);
            }
        }
        return change;
    }

    private void enrol(int j) {
        cost += table.cost[j];
        for (int k = start[j]; k < start[j + 1]; k++) {
            int i = row[k];
            if (userCount[i] == users[i].length) {
                users[i] = Arrays.copyOf(users[i], 2 * userCount[i]);
            }
            users[i][userCount[i]++] = table.owner[j];
        }
    }

    private void withdraw(int j) {
        cost -= table.cost[j];
        for (int k = start[j]; k < start[j + 1]; k++) {
            int[] list = users[row[k]];
            int at = 0;
            while (list[at] != table.owner[j]) {
                at++;
            }
            list[at] = list[--userCount[row[k]]];
        }
    }

    private void keepIfBest() {
        double noise = SLACK * goal.weightUnit;
        if (overloaded == 0 && (weight > bestWeight + noise || weight > bestWeight - noise && cost < bestCost)) {
            best = column.clone();
            bestWeight = weight;
            bestCost = cost;
        }
    }
}
