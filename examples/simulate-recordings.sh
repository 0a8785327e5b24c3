#!/usr/bin/env bash
# Writes simulated EEG for docs/tutorial.md into a folder: three people to train on, and a fourth
# in new.csv. Each channel is noise and an alpha rhythm, which is weaker during the task.
set -euo pipefail
folder=${1:?usage: simulate-recordings.sh FOLDER}

# Prints CSV at 128 Hz, with 20 s for each state named. The seed sets the person's alpha frequency.
simulate() {
  LC_ALL=C awk -v seed="$1" -v states="$2" 'BEGIN {
    srand(seed)
    rate = 128
    hertz = 9.5 + 0.25 * seed
    print "# fs = " rate
    print "C3 (uV),C4 (uV),O1 (uV),O2 (uV),label"
    count = split(states, state, " ")
    for (i = 0; i < count * 20 * rate; i++) {
      now = state[1 + int(i / (20 * rate))]
      for (channel = 1; channel <= 4; channel++) {
        alpha = (now == "rest" ? 5 : 2) * channel * sin(6.2832 * hertz * i / rate + channel)
        printf "%.2f,", alpha + 20 * (rand() + rand() + rand() - 1.5)
      }
      print now
    }
  }'
}

seed=0
for person in ann bob cleo; do
  seed=$((seed + 1))
  for state in rest task; do
    mkdir -p "$folder/recordings/$state/$person"
    simulate $seed $state >"$folder/recordings/$state/$person/first.csv"
  done
done
simulate 4 "rest task rest" >"$folder/new.csv"
